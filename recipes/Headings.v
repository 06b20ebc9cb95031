(** * Headings and lists *)

(** ** A section

    Stars make a heading, dashes a list, and underscores _emphasis_.

    - One item,
      - with an item inside;
    - and a {{https://rocq-prover.org} link}. *)
