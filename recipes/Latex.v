(** * LaTeX in prose *)

(** Percent signs hold %\emph{LaTeX}%, with its lists:
    %\begin{enumerate}\item one \item two\end{enumerate}% *)
