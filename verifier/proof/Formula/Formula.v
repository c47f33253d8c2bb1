(** * The closed form for Swan's number

    With F for [swan_formula], this file exports [formula_at_most_swan], that
    F ≤ S in every field, and [face_at_most_formula], that a face at or above the
    threshold has |μ| ≤ F. Together they give [swan_by_formula]. The tests
    [is_least_prime] and [formula_applies] decide the hypotheses for one field.
    docs/proof-of-formula.md has the proof in prose. *)

From Coq Require Import Znumtheory.
From Swancert Require Import Field Ideals LargestFace RamifiedPrime RamifiedFace LargeFaces.
Local Open Scope Z_scope.

(** ** The least prime *)

Lemma least_prime_is_prime D p : least_prime D p -> prime p.
Proof.
  intros (Hp & Hdiv & Hleast). apply prime_alt. split; [easy|]. intros k Hk Hkp.
  specialize (Hleast k (proj1 Hk) (Z.divide_trans _ _ _ Hkp Hdiv)). lia.
Qed.

Theorem least_prime_exists D : fundamental D -> exists p, least_prime D p.
Proof.
  intros HD.
  assert (D < -1) by (destruct HD as [? [[? _] | (? & ? & _)]]; Z.div_mod_to_equations; lia).
  destruct (greatest_integer (fun k => 1 < - k /\ (k | D)) 0) with (k := D)
    as (q & [Hq Hdiv] & Hleast); [lia | split; [lia | reflexivity] |].
  exists (- q). split; [easy|]. split; [now apply Z.divide_opp_l|]. intros k Hk Hkdiv.
  enough (- k <= q) by lia. apply Hleast. split; [lia | now apply Z.divide_opp_l].
Qed.

(** A smaller divisor, or its cofactor, would be at most √|Δ|. *)
Definition is_least_prime (D p : Z) : bool :=
  D <? 0 &&> 1 <? p &&> D mod p =? 0 &&>
  all (fun k => negb (D mod k =? 0)) (range 2 (Z.min (p - 1) (Z.sqrt (- D)))).

Theorem is_least_prime_sound D p : is_least_prime D p = true -> least_prime D p.
Proof.
  unfold is_least_prime. rewrite !both, !Z.ltb_lt, Z.eqb_eq, all_spec.
  intros (HD & Hp & Hdiv%Z.mod_divide & Hnone); [|lia]. split; [easy|]. split; [easy|].
  assert (p <= - D) by (apply Z.divide_pos_le; [lia | now apply Z.divide_opp_r]).
  assert (forall k q, 1 < k <= q -> - D = q * k -> p <= k) as Hsmall.
  { intros k q Hk E. apply Z.nlt_ge. intros Hless. specialize (Hnone k). rewrite in_range in Hnone.
    pose proof (below_root k (- D) ltac:(nia)).
    rewrite (proj2 (Z.mod_divide D k ltac:(lia))) in Hnone by (exists (- q); lia). lia. }
  intros k Hk [q E]%Z.divide_opp_r. destruct (Z_le_dec k q); [now apply (Hsmall k q)|].
  assert (q = 1 \/ 1 < q) as [-> | Hq] by nia; [|specialize (Hsmall q k)]; lia.
Qed.

Section Formula.
Context (D : Z) (Hfield : fundamental D) (p : Z) (Hleast : least_prime D p).
Notation F := (swan_formula D p).

Lemma formula_by_uniformiser c m : 2 * c + e D = 0 \/ 2 * c + e D = p ->
  norm D (c, 1) = p * m -> F = m - p.
Proof.
  intros Htrace Hnorm. pose proof (fundamental_imaginary D Hfield) as HD.
  pose proof (four_norm D c 1) as E. rewrite Hnorm, !Z.mul_1_r in E.
  destruct Hleast as (Hp & _ & Hsmallest). assert ((2 | D) -> p = 2) as Heven.
  { intros H%Hsmallest; lia. }
  unfold swan_formula. destruct Htrace as [Htrace | Htrace]; rewrite Htrace in E.
  - rewrite Heven in * by (exists (- 2 * p * m); lia).
    destruct (Z.eqb_spec (D mod 8) 0); Z.div_mod_to_equations; lia.
  - destruct (Z.eqb_spec (D mod 8) 0) as [[k Hk]%Z.mod_divide |]; [|easy|].
    + rewrite Heven in * by (exists (4 * k); lia). lia.
    + symmetry. apply Z.div_unique_exact; lia.
Qed.

(** The divisions in [swan_formula] leave no remainder. *)
Lemma formula_value : 4 * p * F = - D - 3 * p * p \/ p = 2 /\ 8 * F = - D - 16.
Proof.
  pose proof (fundamental_imaginary D Hfield) as HD. destruct Hleast as (Hp & Hdiv & Hsmallest).
  destruct (uniformiser D p (least_prime_is_prime D p Hleast) Hfield Hdiv)
    as (c & m & Htrace & Hnorm & _). rewrite (formula_by_uniformiser c m) by easy.
  pose proof (four_norm D c 1) as E. rewrite Hnorm, !Z.mul_1_r in E.
  destruct Htrace as [Htrace | Htrace]; rewrite Htrace in E; [right | left; lia].
  assert (p <= 2) by (apply Hsmallest; [easy | exists (- 2 * p * m); lia]).
  assert (p = 2) as Htwo by lia. rewrite Htwo in *. lia.
Qed.

Theorem formula_face : 0 < F -> exists lambda, face D (lambda, of_Z F).
Proof.
  pose proof (fundamental_imaginary D Hfield) as HD.
  pose proof (least_prime_is_prime D p Hleast) as Hp.
  destruct (uniformiser D p Hp Hfield (proj1 (proj2 Hleast))) as (c & m & Htrace & Hnorm & Hm).
  destruct (inverse_mod p m Hp Hm) as (a & j & Hinverse).
  rewrite (formula_by_uniformiser c m) by easy. intros Hpos. eexists.
  apply (ramified_face D p c m a (- j)); easy || lia.
Qed.

Local Open Scope R_scope.

Theorem formula_at_most_swan S : swan_number D S -> IZR F <= S.
Proof.
  intros Hswan. pose proof (fundamental_imaginary D Hfield) as HD.
  destruct (Z_lt_dec 0 F) as [Hpos | Hnot%Z.nlt_ge%IZR_le].
  - destruct (formula_face Hpos) as [lambda Hface%Hswan].
    now rewrite (magnitude_of_Z D) in Hface by lia.
  - pose proof (swan_at_least_1 D S Hswan). lra.
Qed.

Context (J : Z) (HJ : 1 <= IZR J) (Hsieve : big_J_at_most D (IZR J * root_D D) (IZR J)).

Theorem face_at_most_formula lambda mu : face D (lambda, mu) ->
  formula_threshold D J <= magnitude D mu -> magnitude D mu <= IZR F.
Proof.
  intros Hface Hlarge. pose proof (fundamental_imaginary D Hfield) as HD.
  destruct (large_face_bound D J HJ Hsieve lambda mu Hface Hlarge) as (q & Hq & Hdiv & Hbound).
  assert (1 < p <= q)%Z as Hpq by (apply prime_ge_2 in Hq; split; apply Hleast; easy || lia).
  assert (p * p <= q * q)%Z as Hsquares by (clear - Hpq; nia).
  pose proof formula_value as Hvalue. pose proof (magnitude_nonneg D mu) as Hmu.
  destruct Hbound as [Hbound | (z & Hz & Hbound)].
  - assert (- D - 4 * q * q <= 4 * p * F)%Z as Hle%IZR_le
      by (clear - Hvalue Hsquares; destruct Hvalue as [| [-> ?]]; nia).
    rewrite !mult_IZR in Hle. destruct Hpq as [Hp%IZR_lt Hpq%IZR_le].
    apply Rmult_le_reg_l with (IZR p); [lra|]. clear - Hle Hbound Hpq Hmu. nra.
  - rewrite Hz in *. apply le_IZR in Hmu. apply IZR_le.
    assert (4 * p * z <= - D - 3 * p * p)%Z as Hle by (clear - Hbound Hpq Hsquares Hmu; nia).
    clear - Hle Hvalue Hpq. destruct Hvalue as [| [-> ?]]; [nia | lia].
Qed.

Theorem swan_by_formula : exists S, swan_number D S /\
  IZR F <= S /\ (S = IZR F \/ S < formula_threshold D J).
Proof.
  pose proof (fundamental_imaginary D Hfield) as HD.
  assert (forall lambda mu, face D (lambda, mu) ->
            magnitude D mu <= IZR F \/ magnitude D mu < formula_threshold D J) as Hfaces.
  { intros lambda mu Hface. destruct (Rle_lt_dec (formula_threshold D J) (magnitude D mu));
      eauto using face_at_most_formula. }
  destruct (swan_number_exists D (Rmax (IZR F + 1) (formula_threshold D J))) as (S & Hswan & _).
  { intros lambda mu ?%Hfaces. pose proof (Rmax_l (IZR F + 1) (formula_threshold D J)).
    pose proof (Rmax_r (IZR F + 1) (formula_threshold D J)). lra. }
  exists S. split; [easy|]. pose proof (formula_at_most_swan S Hswan).
  destruct Hswan as [(lambda & mu & ?%Hfaces & <-) _]. lra.
Qed.

End Formula.

(** ** The threshold, compared through its square *)

Definition formula_applies (D J p : Z) : bool :=
  let F := swan_formula D p in 0 <=? F &&> (J * J + 3) * (J * J + 3) * - D <=? 4 * (F * F).

Theorem formula_applies_sound D J p : formula_applies D J p = true ->
  (formula_threshold D J <= IZR (swan_formula D p))%R.
Proof.
  unfold formula_applies, formula_threshold, root_D. rewrite both, !Z.leb_le.
  intros [HF%IZR_le Hsquare%root_le]. rewrite <- root_scale in Hsquare by nia.
  rewrite !mult_IZR, plus_IZR, mult_IZR in Hsquare.
  replace (sqrt (4 * _)) with (2 * IZR (swan_formula D p))%R in Hsquare; [lra|].
  symmetry. apply sqrt_lem_1; nra.
Qed.
