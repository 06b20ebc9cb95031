(** * Footnotes, citations and the index *)

(** Types%\index{type}% came before computers%\footnote{Before the electronic ones.}%: see %\cite{church}%. *)
