(** * Each replaced operation, on numbers about 0 and about the size of a word

    The build compares what Coq prints here with what the extracted code prints. *)

From Coq Require Import ZArith List.
Require Import Extract.
Import ListNotations.
Local Open Scope Z_scope.

Definition samples : list Z :=
  0 :: flat_map (fun a => [a; - a]) [1; 2; 7; 2 ^ 31; 2 ^ 62 - 1; 2 ^ 62; 3 ^ 50].

Definition results : list Z := flat_map (fun a =>
    [- a; Z.abs a; Z.sqrt a; Z.b2z (Z.even a); Z.log2 a; Z.sgn a; Z.div2 a] ++
    flat_map (fun b =>
        [a + b; a - b; a * b; a / b; a mod b; Z.min a b; Z.max a b; Z.gcd a b] ++
        map Z.b2z [a =? b; a <? b; a <=? b; if Z.eq_dec a b then true else false])
      samples)
  samples.

Set Printing Depth 100000.
Eval vm_compute in results.
Extraction "arithmetic.ml" results.
