(** * Finding a short basis for a form that is nowhere negative

    Nothing here is proved or trusted: [Corner.v] checks what it returns.

    Exports [short_basis]. *)

From Swancert Require Import Quadratic.
Local Open Scope Z_scope.

(** A basis, and the form in that basis. *)
Definition state : Type := gram * basis.

Definition less (v : vector) (q : Z) (u : vector) : vector :=
  Vector (c1 v - q * c1 u) (c2 v - q * c2 u) (c3 v - q * c3 u) (c4 v - q * c4 u).

(** Takes [q] times the first vector from the last. *)
Definition shear (q : Z) '((Gram g11 g12 g13 g14 g22 g23 g24 g33 g34 g44, Basis s t u v) : state) :=
  let g14' := g14 - q * g11 in
  (Gram g11 g12 g13 g14' g22 g23 (g24 - q * g12) g33 (g34 - q * g13) (g44 - q * (g14 + g14')),
   Basis s t u (less v q s)).

Definition rotate_three '((Gram g11 g12 g13 g14 g22 g23 g24 g33 g34 g44, Basis s t u v) : state) :=
  (Gram g33 g13 g23 g34 g11 g12 g14 g22 g24 g44, Basis u s t v).

Definition rotate_four '((Gram g11 g12 g13 g14 g22 g23 g24 g33 g34 g44, Basis s t u v) : state) :=
  (Gram g22 g23 g24 g12 g33 g34 g13 g44 g14 g11, Basis t u v s).

Definition shorten_by_one (now : state) : state :=
  let length := g11 (fst now) in
  let twice := g14 (fst now) + g14 (fst now) in
  if Z.abs twice <=? length then now else shear ((twice + length) / (length + length)) now.

Definition shorten_by_each (now : state) : state :=
  shorten_by_one (rotate_three (shorten_by_one (rotate_three (shorten_by_one now)))).

(** Where no single vector shortens the last, a sum of two or three still may. *)
Definition shorten_by_sum (now : state) : state :=
  let 'Gram g11 g12 g13 g14 g22 g23 g24 g33 g34 _ := fst now in
  let sign g := if g <? 0 then -1 else 1 in
  let p := sign g14 in let q := sign g24 in let r := sign g34 in
  let a := g11 - p * (g14 + g14) in
  let b := g22 - q * (g24 + g24) in
  let c := g33 - r * (g34 + g34) in
  let ab := p * q * (g12 + g12) in let ac := p * r * (g13 + g13) in
  let bc := q * r * (g23 + g23) in
  let take p q r := shear q (rotate_three (shear r (rotate_three (shear p now)))) in
  if a + b + ab <? 0 then take p q 0
  else if a + c + ac <? 0 then take p 0 r
  else if b + c + bc <? 0 then take 0 q r
  else if a + b + c + ab + ac + bc <? 0 then take p q r
  else now.

(** Each vector has its turn, until a round of either kind of step gains nothing. *)
Fixpoint shorten (fuel idle : nat) (now : state) : state :=
  match fuel with
  | O => now
  | S fuel =>
    if (8 <=? idle)%nat then now else
    let next := if (4 <=? idle)%nat then shorten_by_sum now else shorten_by_each now in
    shorten fuel (if g44 (fst next) <? g44 (fst now) then O else S idle) (rotate_four next)
  end.

Definition in_order (x y : Z * vector) := if fst y <? fst x then (y, x) else (x, y).

Definition standard : basis :=
  Basis (Vector 1 0 0 0) (Vector 0 1 0 0) (Vector 0 0 1 0) (Vector 0 0 0 1).

(** The shortest vector comes first. *)
Definition short_basis (g : gram) : basis :=
  let '(g, Basis s t u v) := shorten longest_scan 0 (g, standard) in
  let (s, t) := in_order (g11 g, s) (g22 g, t) in
  let (u, v) := in_order (g33 g, u) (g44 g, v) in
  let (s, u) := in_order s u in let (t, v) := in_order t v in let (t, u) := in_order t u in
  Basis (snd s) (snd t) (snd u) (snd v).
