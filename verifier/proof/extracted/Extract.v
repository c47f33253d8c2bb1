(** * The checker as OCaml, with Zarith's integers

    These replacements are trusted, with those of [ExtrOcamlBasic]. The build
    compares each with the definition that it replaces, in [Arithmetic.v]. *)

From Coq Require Import ZArith.
From Coq Require Export ExtrOcamlBasic.
From Swancert Require Import Checker SieveCheck PresentationCheck.

(** Coq's own module [Z] must not hide Zarith's, which the build names [Big]. *)
Extraction Blacklist Big List String.

Extract Inductive positive => "Big.t"
  [ "(fun p -> Big.succ (Big.add p p))" "(fun p -> Big.add p p)" "Big.one" ]
  "(fun odd even one p ->
     if Big.equal p Big.one then one ()
     else (if Big.is_odd p then odd else even) (Big.shift_right p 1))".

Extract Inductive Z => "Big.t" [ "Big.zero" "" "Big.neg" ]
  "(fun zero positive negative z ->
     match Big.sign z with 0 -> zero () | 1 -> positive z | _ -> negative (Big.neg z))".

Extract Inlined Constant Z.add => "Big.add".
Extract Inlined Constant Z.sub => "Big.sub".
Extract Inlined Constant Z.mul => "Big.mul".
Extract Inlined Constant Z.opp => "Big.neg".
Extract Inlined Constant Z.abs => "Big.abs".
Extract Inlined Constant Z.min => "Big.min".
Extract Inlined Constant Z.max => "Big.max".
Extract Inlined Constant Z.gcd => "Big.gcd".
Extract Inlined Constant Z.div2 => "(fun a -> Big.shift_right a 1)".
Extract Inlined Constant Z.even => "Big.is_even".
Extract Inlined Constant Z.eqb => "Big.equal".
Extract Inlined Constant Z.eq_dec => "Big.equal".
Extract Inlined Constant Z.ltb => "Big.lt".
Extract Inlined Constant Z.leb => "Big.leq".

(** Coq's functions are total: a / 0 = 0, a mod 0 = a, and a negative number has the root 0. *)
Extract Constant Z.div => "fun a b -> if Big.sign b = 0 then Big.zero else Big.fdiv a b".
Extract Constant Z.modulo =>
  "fun a b -> if Big.sign b = 0 then a else Big.sub a (Big.mul b (Big.fdiv a b))".
Extract Constant Z.sqrt => "fun a -> if Big.sign a < 0 then Big.zero else Big.sqrt a".

Extraction "checker.ml" check check_without_floor check_extended check_extended_sieve
  presentation_fault extended_presentation_fault.
