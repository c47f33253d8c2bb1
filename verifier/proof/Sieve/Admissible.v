(** * J is admissible: no ideal below the norm limit sieves out J integers in a row

    Exports [check_admissible_prime_to], which serves both groups, and [check_admissible], its
    instance for PSL₂. If they return true then J is admissible, by
    [check_admissible_prime_to_sound] and [check_admissible_sound]. *)

From Swancert Require Import Classes.
Local Open Scope Z_scope.

Section Admissible.
Context (D : Z) {HD : Imaginary D} (excluded delta2 J : Z) (primes : list (Z * Z)).

(** The least usable prime from [p] on, or [limit]. Running out of fuel
    is sound: a lower horizon only lets the search assume more primes. *)
Fixpoint next_usable (fuel : nat) (limit p : Z) : Z :=
  match fuel with
  | O => p
  | S fuel =>
    if limit <=? p ||> (0 <? usable D excluded p)%nat then p else next_usable fuel limit (p + 1)
  end.

Definition first_unlisted (limit : Z) : Z :=
  next_usable 1000 limit (fold_left Z.max (map fst primes) 1 + 1).

(** The listed primes are all the usable ones below the horizon, and the search
    finds no sieve. *)
Definition check_admissible_prime_to : bool :=
  let limit := 4 * d_squared D delta2 J in
  let horizon := first_unlisted limit in
  let slots := flat_map (fun '(p, k) => repeat p (Z.to_nat k)) primes in
  0 <? J &&> J <=? horizon &&>
  all (fun p => (usable D excluded p =? occurrences p slots)%nat) (range 0 (horizon - 1)) &&>
  no_sieve horizon slots (limit - 1) J.

Theorem check_admissible_prime_to_sound :
  check_admissible_prime_to = true -> 0 < J /\ admissible_prime_to D excluded delta2 J.
Proof.
  unfold check_admissible_prime_to. generalize (first_unlisted (4 * d_squared D delta2 J)).
  intros horizon. rewrite !both, all_spec.
  intros (HJ & Hhorizon & Hslots & Hrefute). split; [lia|].
  intros I m HI Hm Hprimes Hexcluded Hlimit alpha Halpha start.
  apply (below_limit D) in Hlimit; [|now apply (norm_positive I)].
  apply NNPP. intros Hnone. apply no_sieve_sound in Hrefute; [|lia.. |].
  - apply Hrefute, (ideal_sieves D I m alpha (up start)) with (excluded := excluded);
      try easy; [lia | |].
    + intros p Hp. destruct (Z_le_dec 0 p).
      * apply Nat.eq_le_incl, Nat.eqb_eq, Hslots, in_range. lia.
      * unfold usable. destruct (is_sieving D excluded p) eqn:E; [|lia].
        apply (is_sieving_spec D) in E as [?%prime_ge_2 _]. lia.
    + intros j [Hlo%IZR_le Hhi%IZR_le]%in_range Hcoprime. apply Hnone. exists (up start + j).
      split; [|easy]. rewrite minus_IZR in Hhi. rewrite plus_IZR. pose proof (archimed start). lra.
  - intros p Hp. rewrite <- (proj1 (Nat.eqb_eq _ _) (Hslots p ltac:(apply in_range; lia))).
    unfold usable. destruct (is_sieving D excluded p) eqn:E; [|lia].
    apply (is_sieving_spec D) in E as [Hprime _]. pose proof (prime_ge_2 p Hprime).
    split; [easy|]. destruct (p =? 2) eqn:Htwo; lia.
Qed.

End Admissible.

Definition check_admissible (D delta2 J : Z) (primes : list (Z * Z)) : bool :=
  check_admissible_prime_to D 1 delta2 J primes.

Theorem check_admissible_sound D {HD : Imaginary D} delta2 J primes :
  check_admissible D delta2 J primes = true -> admissible D (sqrt (IZR delta2)) J.
Proof. intros [_ H]%check_admissible_prime_to_sound; [now apply prime_to_one | easy]. Qed.
