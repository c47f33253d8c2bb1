(** * The function 𝒥, with some primes left out

    Exports [big_J_prime_to], where [big_J_prime_to D excluded x L] says 𝒥(x) ≤ L when only the
    ideals whose norm is prime to [excluded] count. One proof then serves both groups:
    [excluded] is 1 for PSL₂ ([prime_to_one]), and Δ for the extended group, which ramified
    primes do not obstruct. *)

From Coq Require Import Reals Lra.
From Swancert Require Export Ideals.
Local Open Scope R_scope.

Definition big_J_prime_to (D excluded : Z) (x L : R) : Prop :=
  forall I m, ideal D I -> ideal_norm I m -> no_principal_prime_divisor D I ->
    rel_prime m excluded -> sqrt (IZR m) < x -> little_j_at_most D I L.

Lemma prime_to_one D x L : big_J_prime_to D 1 x L <-> big_J_at_most D x L.
Proof.
  split; intros H I m ? ? ?; [|intros _]; apply (H I m); try easy. apply rel_prime_sym, rel_prime_1.
Qed.

Lemma smaller_limit D excluded x y L :
  x <= y -> big_J_prime_to D excluded y L -> big_J_prime_to D excluded x L.
Proof. intros Hxy H I m ? ? ? ? ?. apply (H I m); easy || lra. Qed.

Lemma prime_to_product p m excluded :
  prime p -> ~ (p | excluded) -> rel_prime m excluded -> rel_prime (p * m) excluded.
Proof. intros. apply rel_prime_sym, rel_prime_mult; auto using rel_prime_sym, prime_rel_prime. Qed.

Lemma prime_to_factor p m excluded :
  prime p -> (p | m) -> rel_prime m excluded -> ~ (p | excluded).
Proof. intros Hp Hm [_ _ Hgcd] Hdivides. now apply (prime_not_unit p Hp), Hgcd. Qed.
