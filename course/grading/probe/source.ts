/** A name in full, and whether its body or its constructors matter besides its type. */
export interface Wanted {
  path: string;
  whole: boolean;
}

/** What the probe is to tell about one chapter. */
export interface Request {
  /** The names to describe. */
  wanted: Wanted[];
  /** The libraries whose names are described too, when a description mentions them. */
  follow: string[];
  /** Ends of names. For each name that ends so, the probe tells how Coq prints it. */
  printed: string[];
}

const list = (items: string[]) => `[${items.join('; ')}]`;
const pathOf = (name: string) => list(name.split('.').map((part) => `"${part}"`));

/** Coq 8.19 gave two kinds of term a further part. */
function patterns(version: string) {
  const [major = 0, minor = 0] = version.split('.').map((part) => parseInt(part));
  return major > 8 || minor >= 19
    ? { motive: 'let (motive, _) := motive in', projection: 'Proj field relevance' }
    : { motive: '', projection: 'Proj field' };
}

function requestTerm({ wanted, follow, printed }: Request): string {
  const names = list(wanted.map(({ path, whole }) => `(${pathOf(path)}, ${whole})`));
  return `(${[names, ...[follow, printed].map((paths) => list(paths.map(pathOf)))].join(',\n')})`;
}

/**
 * An Ltac2 library that prints the kernel's terms, with numbers for bound variables and full names for the others.
 * No notation, import or option changes what it prints. Each of its lines begins with `secret`. `members` are the
 * names whose assumptions may be asked for.
 */
export function probeSource(version: string, secret: string, requests: Request[], members: string[]): string {
  const { motive, projection } = patterns(version);
  return `
From Ltac2 Require Import Init.
From Ltac2 Require Array Char Constr Control Env Ident Ind Int Ltac1 Message Std String.
Import Constr.Unsafe.

Ltac2 Notation "flags" s(strategy) := s.
Ltac2 text s := Message.of_string s.
Ltac2 rec join parts := match parts with [] => text "" | part :: rest => Message.concat part (join rest) end.
Ltac2 say parts := Message.print (join (text "${secret} " :: parts)).
Ltac2 rec each f items := match items with [] => () | item :: rest => let _ := f item in each f rest end.
Ltac2 rec map f items := match items with [] => [] | item :: rest => let first := f item in first :: map f rest end.
Ltac2 rec any f items := match items with [] => false | item :: rest => if f item then true else any f rest end.
Ltac2 rec last items := match items with [] => [] | item :: rest => match rest with [] => [item] | _ => last rest end end.
Ltac2 rec dotted ids := match ids with [] => text "" | id :: rest => join [text "."; Message.of_ident id; dotted rest] end.
Ltac2 idents parts := map (fun part => match Ident.of_string part with Some id => id | None => @unknown end) parts.
Ltac2 rec begins ids prefix :=
  match prefix with
  | [] => true
  | first :: rest => match ids with [] => false | id :: ids => if Ident.equal id first then begins ids rest else false end
  end.

(* Runs a tactic for what it stores, on a goal of its own. *)
Ltac2 aside f :=
  let _ := constr:(ltac2:(
    let _ := Control.case (fun () => f (); Control.zero Not_found) in Control.refine (fun () => constr:(I))) : True) in ().

(* The command Opaque hides a body from tactics, though not from the kernel. *)
Ltac2 body r c :=
  let unfold () := let b := Std.eval_cbv (flags delta [$r]) c in if Constr.equal b c then None else Some b in
  let found := { contents := unfold () } in
  match found.(contents) with
  | Some _ => ()
  | None => aside (fun () =>
      ltac1:(c next |- with_strategy transparent [c] (next c)) (Ltac1.of_constr c)
        (Ltac1.lambda (fun _ => found.(contents) := unfold (); ltac1val:(idtac))))
  end;
  found.(contents).

(* Recursion is refused over a coinductive type alone. *)
Ltac2 is_inductive c :=
  let found := { contents := false } in
  let rec applied c := match kind (Std.eval_hnf (Constr.type c)) with Prod _ _ => applied open_constr:($c _) | _ => c end in
  aside (fun () =>
    let goal := make (Prod (Constr.Binder.make None (applied c)) constr:(True)) in
    Std.assert (Std.AssertType None goal (Some (fun () => ltac1:(fix self 1); found.(contents) := true))));
  found.(contents).

Ltac2 is_proof c := Constr.equal (Constr.type (Constr.type c)) constr:(Prop).

(* Prints a name's type and contents, then each name in them with its aliases. Returns those names. *)
Ltac2 describe r whole :=
  let out := { contents := text "" } in
  let met := { contents := [] } in
  let count := { contents := 0 } in
  let put m := out.(contents) := Message.concat (out.(contents)) m in
  let word s := put (text s) in
  let number s n := word s; put (Message.of_int n) in
  let name r c :=
    let rec index known :=
      match known with
      | [] =>
        let n := count.(contents) in
        count.(contents) := Int.add n 1; met.(contents) := (n, r, c) :: met.(contents); n
      | first :: rest => let (n, _, other) := first in if Constr.equal c other then n else index rest
      end in
    number " #" (index (met.(contents))) in
  let rec term t :=
    let terms ts := number " *" (Array.length ts); Array.iter term ts in
    let binder b := term (Constr.Binder.type b) in
    match kind t with
    | Rel n => number " " n
    | App f args => word " @"; term f; terms args
    | Constant c _ => name (Std.ConstRef c) t
    | Ind i _ => name (Std.IndRef i) t
    | Constructor c _ => name (Std.ConstructRef c) t
    | Prod b rest => word " forall"; binder b; term rest
    | Lambda b rest => word " fun"; binder b; term rest
    | LetIn b value rest => word " let"; binder b; term value; term rest
    | Cast inner _ _ => term inner
    | Sort _ =>
      word (if Constr.equal t constr:(Prop) then " Prop" else if Constr.equal t constr:(Set) then " Set"
            else if Constr.equal (Constr.type t) (Constr.type constr:(Prop)) then " SProp" else " Type")
    | Case _ motive _ subject branches => ${motive} word " match"; term motive; term subject; terms branches
    | Fix decreasing n binders bodies =>
      number " fix" n; Array.iter (number " struct") decreasing; Array.iter binder binders; terms bodies
    | CoFix n binders bodies => number " cofix" n; Array.iter binder binders; terms bodies
    | ${projection} record => word " field "; put (Message.of_constr (make (${projection} constr:(Prop)))); term record
    | Array _ items default type => word " array"; terms items; term default; term type
    | _ => word " literal "; put (Message.of_constr t)
    end in
  let c := Env.instantiate r in
  term (Constr.type c);
  if whole then
    match r with
    | Std.ConstRef _ =>
      if is_proof c then () else match body r c with Some b => word " :="; term b | None => word " :=" end
    | Std.IndRef i =>
      let data := Ind.data i in
      let rec constructors n :=
        if Int.lt n (Ind.nconstructors data)
        then (term (Env.instantiate (Std.ConstructRef (Ind.get_constructor data n))); constructors (Int.add n 1))
        else () in
      word (if is_inductive c then " := inductive" else " := coinductive"); constructors 0
    | _ => ()
    end
  else ();
  say [text "term "; dotted (Env.path r); out.(contents)];
  map (fun found =>
    let (n, r, c) := found in
    let path := Env.path r in
    let alias other := if Constr.equal (Env.instantiate other) c then join [text " "; dotted (Env.path other)] else text "" in
    say [text "name "; Message.of_int n; text " "; dotted path; join (map alias (Env.expand (last path)))];
    r) (met.(contents)).

Ltac2 request n :=
  ${requests.map((request, index) => `if Int.equal n ${index} then ${requestTerm(request)} else`).join('\n')}
  ([], [], []).

Ltac2 report n :=
  let (wanted, follow, printed) := request n in
  let follow := map idents follow in
  let seen := { contents := map (fun item => let (path, _) := item in idents path) wanted } in
  let rec visit r whole :=
    each (fun r =>
      let path := Env.path r in
      if any (begins path) follow then
        if any (fun other => if begins path other then begins other path else false) (seen.(contents)) then ()
        else (seen.(contents) := path :: seen.(contents); visit r true)
      else ()) (describe r whole) in
  each (fun item => let (path, whole) := item in match Env.get (idents path) with Some r => visit r whole | None => () end) wanted;
  each (fun ending =>
    each (fun r => say [text "printed "; dotted (Env.path r); text " "; Message.of_constr (Env.instantiate r)])
      (Env.expand (idents ending))) printed;
  say [text "end"].

(* A term that mentions the members which have a 1 in the string, as far as they exist. *)
Ltac2 bundle choice :=
  let members := ${list(members.map(pathOf))} in
  let rec chain members place :=
    match members with
    | [] => constr:(tt)
    | path :: members =>
      let rest := chain members (Int.add place 1) in
      match (if Int.equal (Char.to_int (String.get choice place)) 49 then Env.get (idents path) else None) with
      | Some r => let c := Env.instantiate r in make (LetIn (Constr.Binder.make None (Constr.type c)) c rest)
      | None => rest
      end
    end in
  Control.refine (fun () => let whole := chain members 0 in match check whole with Val c => c | Err e => Control.zero e end).

(* Tells what a bundle really holds, since a notation could have changed the sentence that made it. *)
Ltac2 holds name :=
  each (fun r =>
    let rec links t :=
      match kind t with
      | LetIn _ c rest =>
        let tell r := say [text "holds "; dotted (Env.path r)] in
        match kind c with Constant c _ => tell (Std.ConstRef c) | Ind i _ => tell (Std.IndRef i) | _ => () end;
        links rest
      | _ => ()
      end in
    say [text "bundle "; dotted (Env.path r)];
    match body r (Env.instantiate r) with Some b => links b | None => () end) (Env.expand (idents [name])).
`;
}
