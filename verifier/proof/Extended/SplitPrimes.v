(** * The 𝒥 of the extended group is 𝒥 without the primes of Δ

    An ideal with no principal prime has only split primes just when its norm is
    prime to Δ. So [extended_J_prime_to] and [extended_admissible_prime_to]
    turn the definitions of [Statement.v] into those that [Sieve/] uses. *)

From Swancert Require Export Primes.
From Swancert Require Import Ramification Lemma_3_3 Classes.
Local Open Scope Z_scope.

Section SplitPrimes.
Context (D : Z) {HD : Imaginary D} (Hfield : fundamental D).

Lemma prime_below P k : prime_ideal D P -> 0 < k -> P (of_Z k) ->
  exists p, prime p /\ (p | k) /\ P (of_Z p).
Proof.
  intros (_ & Hproper & Hprime). induction k as [k IH] using (well_founded_induction (Z.lt_wf 0)).
  intros Hk Hin. assert (k <> 1) by now intros ->.
  destruct (has_prime_factor k) as (p & Hp & [rest ->]); [lia|]. pose proof (prime_ge_2 p Hp).
  replace (of_Z (rest * p)) with (mul D (of_Z rest) (of_Z p)) in Hin by (clear; identity).
  apply Hprime in Hin as [Hrest | ?]; [|eauto using Z.divide_factor_r].
  destruct (IH rest) as (q & ? & ? & ?); [nia | nia | easy | eauto using Z.divide_mul_l].
Qed.

Lemma unramified_is_split P p :
  prime_ideal D P -> ~ principal D P -> prime p -> P (of_Z p) -> ~ (p | D) -> split_prime D P.
Proof.
  intros HP Hprincipal Hp Hin Hunramified. split; [easy|]. destruct HP as (HI & Hproper & Hprime).
  assert (forall x, divides D (of_Z p) x -> P x) as Hmultiples.
  { intros x [y ->]. apply (ideal_combination D P _ _ y (of_Z 0) _ HI Hin Hin). clear. identity. }
  destruct (proper_cases D P p) as [Hinert | (r & _ & Hr & Hover)]; try easy.
  { destruct Hprincipal. exists (of_Z p). split; auto. }
  assert (~ (P (- r, 1) /\ P (conjugate D (- r, 1)))) as Hnot_both.
  { intros [_ Hbar%Hover]. apply Hunramified. pose proof discriminant_eq.
    replace D with (residue r (conjugate D (- r, 1)) * residue r (conjugate D (- r, 1))
                    - 4 * minimal_polynomial D r)
      by (cbv [residue conjugate minimal_polynomial fst snd]; lia).
    auto using Z.divide_sub_r, Z.divide_mul_r. }
  destruct (Hprime (- r, 1) (conjugate D (- r, 1))) as [? | ?].
  - apply Hmultiples, divides_of_Z. rewrite mul_conjugate. split; [|apply Z.divide_0_r].
    replace (fst _) with (minimal_polynomial D r); [easy|]. unfold minimal_polynomial. identity.
  - exists (- r, 1). tauto.
  - exists (conjugate D (- r, 1)).
    replace (conjugate D (conjugate D _)) with (- r, 1) by (clear; identity). tauto.
Qed.

Theorem split_iff_prime_to I m : ideal D I -> ideal_norm I m -> no_principal_prime_divisor D I ->
  (forall P, prime_ideal D P -> subset I P -> split_prime D P) <-> rel_prime m D.
Proof.
  intros HI Hm Hnone. pose proof (norm_positive I m Hm) as Hpos. split.
  - intros Hsplit. apply Zgcd_1_rel_prime, NNPP. intros Hgcd.
    destruct (has_prime_factor (Z.gcd m D)) as (p & Hp & [Hpm Hramified]%Z.gcd_divide_iff).
    { pose proof (Z.gcd_nonneg m D). pose proof (Z.gcd_eq_0_l m D). lia. }
    destruct (ramified_prime D Hfield p Hp Hramified) as (r & Hr & Htrace & Hover).
    destruct (Hsplit (over p r)) as (_ & [a b] & Hx & []); [now apply over_prime | |].
    + intros x Hx. eapply Hover, Z.divide_trans, (norm_divides_member D I m); easy.
    + unfold over, residue in *. cbn [conjugate fst snd] in *.
      multiple_via (a + b * r + b * (e D - 2 * r)).
  - intros Hcoprime P HP Hsub. destruct (prime_below P m HP Hpos) as (p & Hp & Hpm & Hin).
    { now apply Hsub, (norm_inside D). }
    apply (unramified_is_split P p); eauto using prime_to_factor.
Qed.

Theorem extended_J_prime_to x L : extended_J_at_most D x L <-> big_J_prime_to D D x L.
Proof.
  split; intros H I m HI Hm Hnone Hprimes; apply (H I m); try easy;
    now apply (split_iff_prime_to I m).
Qed.

Theorem extended_admissible_prime_to J :
  extended_admissible D J <-> 0 < J /\ admissible_prime_to D D 0 J.
Proof.
  unfold extended_admissible, admissible_prime_to. rewrite extended_J_prime_to.
  enough (0 < J -> (2 * Rmax (sqrt 0) (IZR J * root_D D) = 2 * IZR J * root_D D)%R) as E
    by (split; intros [HJ H]; now rewrite (E HJ) in *).
  intros HJ%IZR_lt. pose proof (root_D_pos D). rewrite sqrt_0, Rmax_right; [ring | nra].
Qed.

(** The bound on Swan's number needs only half of the limit in [extended_admissible]. *)
Lemma extended_admissible_sieve J : extended_admissible D J ->
  1 <= J /\ extended_J_at_most D (IZR J * root_D D) (IZR J).
Proof.
  clear Hfield. intros [HJ Hsieve]. split; [lia|]. intros I m HI Hm Hnone Hsplit Hsmall.
  apply (Hsieve I m); try easy. pose proof (sqrt_pos (IZR m)). lra.
Qed.

End SplitPrimes.
