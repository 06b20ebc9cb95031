(** * Quoted code *)

(** Brackets quote Coq in a line, as in [fun n => n + 1]. Double brackets display it, and it is not run:
[[
    Check not_defined.
]]
    Angle brackets display any text:
<<
    rocqbook build
>>
*)
