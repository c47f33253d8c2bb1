(** * The pairs of the extended group

    Write k(v) for the norm of the ideal of a pair v, and 𝔞 for the ideal of
    norm k, where k is a squarefree divisor of Δ.

    - [pair_norm_times]: k(gv) = |g|²k(v).
    - [pair_norm_inside]: k divides k(v) if both entries of v lie in 𝔞.
    - [principal_factor]: a pair that no split non-principal prime divides is
      a pair of the group, or a proper multiple of another pair.
    - [complement]: a pair of the group is a column of a matrix of the group. *)

From Swancert Require Export Ramification Lemma_3_3.
From Swancert Require Import Index.
Local Open Scope Z_scope.

Section PairNorm.
Context (D : Z) {HD : Imaginary D} (Hfield : fundamental D).

Lemma pair_norm_times g v : pair_norm D (times D g v) = norm D g * pair_norm D v.
Proof.
  rewrite <- !index_spec, !index_gcd, <- !Z.gcd_mul_mono_l_nonneg by apply (norm_nonneg D).
  repeat apply (f_equal2 Z.gcd); unfold cross; vector_identity.
Qed.

Lemma inside_own_norm v : inside (of_norm D (pair_norm D v)) v.
Proof. now pose proof (Z.divide_refl (pair_norm D v)) as ?%divides_pair_norm. Qed.

Lemma pair_norm_positive v : v <> (of_Z 0, of_Z 0) -> 0 < pair_norm D v.
Proof.
  intros Hv. destruct (zero_or_not (snd v)) as [Hmu | ?]; [|now apply (pair_norm_pos D)].
  pose proof (pair_norm_nonneg D v). destruct (inside_own_norm v) as [[q Hq] _].
  enough (pair_norm D v <> 0) by lia. intros E. rewrite E, Z.mul_0_r in Hq.
  destruct v as [lambda mu]. cbn [fst snd] in *.
  enough (0 < norm D lambda) by lia. apply (norm_pos D). congruence.
Qed.

Lemma cross_square p v : inside (of_norm D p) v -> (p * p | norm D (cross D v)).
Proof.
  intros [[a Ha] [b Hb]]. exists (a * b). unfold cross. rewrite norm_mul, norm_conjugate.
  unfold vector in *. rewrite Ha, Hb. ring.
Qed.

Lemma pair_norm_inside k v :
  0 < k -> squarefree k -> (k | D) -> inside (of_norm D k) v -> (k | pair_norm D v).
Proof.
  intros Hk Hfree Hramified [Hlambda Hmu]. apply divides_by_primes; try easy. intros p Hp Hpk.
  assert (inside (of_norm D p) v) as Hv by (split; now apply (Z.divide_trans p k)).
  pose proof (cross_square p v Hv) as Hcross.
  apply (ramified_square D Hfield), divides_of_Z in Hcross; eauto using Z.divide_trans.
  apply divides_pair_norm. now destruct Hv.
Qed.

Lemma ramified_factor p v :
  prime p -> (p | D) -> inside (of_norm D (p * p)) v -> exists w, v = times D (of_Z p) w.
Proof. intros Hp ? []. apply inside_principal. split; now apply (ramified_square D Hfield). Qed.

Lemma prime_of_pair_norm p v : prime p -> (p | pair_norm D v) ->
  inside (divides D (of_Z p)) v \/ exists r, root D p r /\ inside (over p r) v.
Proof.
  intros Hp (Hlambda & _ & Hcross & Hmu)%divides_pair_norm.
  assert (forall x y, (p | norm D x) -> ~ (p | snd x) -> (p | snd x * fst y - fst x * snd y) ->
            exists r, root D p r /\ over p r x /\ over p r y) as Hboth.
  { intros x y Hx Hb Hxy. destruct (root_from_norm D p x) as (r & _ & Hr & Hover); try easy.
    exists r. do 2 (split; [easy|]). enough (p | snd x * residue r y) as [|]%prime_mult by easy.
    unfold over, residue in *.
    multiple_via (snd x * fst y - fst x * snd y + snd y * (fst x + snd x * r)). }
  destruct v as [[a b] [c d]]. cbn [fst snd] in Hlambda, Hmu.
  replace (snd (cross _ _)) with (b * c - a * d) in Hcross by (clear; unfold cross; identity).
  destruct (Zdivide_dec p b); [destruct (Zdivide_dec p d); [left | right] | right].
  - split; apply divides_of_Z; cbn [fst snd]; (split; [|easy]); (apply prime_square; [easy|]).
    + multiple_via (norm D (a, b) - (e D * a + n D * b) * b).
    + multiple_via (norm D (c, d) - (e D * c + n D * d) * d).
  - destruct (Hboth (c, d) (a, b)) as (r & ? & ? & ?); [easy.. | | now exists r].
    cbn [fst snd]. multiple_via (-1 * (b * c - a * d)).
  - now apply (Hboth (a, b) (c, d)).
Qed.

Theorem principal_factor v : v <> (of_Z 0, of_Z 0) -> sieved D D v ->
  squarefree (pair_norm D v) /\ (pair_norm D v | D) \/
  exists g w, norm D g <> 1 /\ v = times D g w.
Proof.
  intros Hv%pair_norm_positive Hsieved. apply NNPP. intros [Hnot Hnone]%not_or_and. apply Hnot.
  assert (forall p w, prime p -> v <> times D (of_Z p) w) as Hprimitive.
  { intros p w Hp%prime_ge_2 E. apply Hnone. exists (of_Z p), w. rewrite norm_of_Z.
    split; [nia | easy]. }
  assert (forall p, prime p -> (p | pair_norm D v) -> (p | D)) as Hramified.
  { intros p Hp [[w E]%inside_principal | (r & Hr & Hin)]%prime_of_pair_norm;
      [now apply Hprimitive in E | | easy].
    apply NNPP. intros Hsplit. apply (Hsieved p r); try easy. do 2 (split; [easy|]).
    intros [g Hg]%(over_principal D p r Hp Hr). destruct (inside_principal D g v) as [w E].
    { split; apply Hg, Hin. }
    apply Hnone. exists g, w. split; [|easy]. rewrite <- (unit_norm D), <- Hg.
    now apply prime_not_unit. }
  enough (squarefree (pair_norm D v)) by auto using divides_by_primes.
  apply squarefree_by_primes. intros p Hp Hsquare. destruct (ramified_factor p v) as [w E].
  - easy.
  - apply Hramified; [easy|]. eapply Z.divide_trans, Hsquare. apply Z.divide_factor_l.
  - now apply divides_pair_norm in Hsquare.
  - now apply Hprimitive in E.
Qed.

Lemma norm_by_traces u : extended_hemisphere D u -> exists a b c,
  pair_norm D u = a * norm D (fst u) + b * norm D (snd u) + c * trace D (cross D u).
Proof.
  intros (Hmu%(norm_pos D) & Hfree & Hramified).
  set (inner := Z.gcd (norm D (snd u)) (trace D (cross D u))).
  set (g := Z.gcd (norm D (fst u)) inner). enough (g | pair_norm D u) as [m ->].
  { destruct (Z.gcd_bezout _ _ g eq_refl) as (a & s & <-).
    destruct (Z.gcd_bezout _ _ inner eq_refl) as (b & c & <-).
    exists (m * a), (m * s * b), (m * s * c). ring. }
  assert (forall k, (k | g) -> inside (of_norm D k) u /\ (k | trace D (cross D u))) as Hg.
  { intros k. unfold g, inner. now rewrite !Z.gcd_divide_iff. }
  assert (forall p, prime p -> (p | g) -> (p | pair_norm D u)) as Hprimes.
  { intros p Hp [Hu Htrace]%Hg. apply divides_pair_norm.
    apply (integral_quotient D Hfield), divides_of_Z in Htrace; auto using cross_square.
    now destruct Hu. }
  apply divides_by_primes; [| |easy].
  - assert (0 <= g) by apply Z.gcd_nonneg. destruct (Hg g (Z.divide_refl g)) as [[_ [q Hq]] _].
    enough (g <> 0) by lia. intros E. rewrite E in Hq. unfold vector in *. lia.
  - apply squarefree_by_primes. intros p Hp Hsquare. destruct (ramified_factor p u) as [w E].
    + easy.
    + eapply Z.divide_trans, Hramified. apply Hprimes; [easy|].
      eapply Z.divide_trans, Hsquare. apply Z.divide_factor_l.
    + now apply Hg.
    + apply (Hfree p); [apply prime_ge_2 in Hp; lia|]. rewrite E, pair_norm_times, norm_of_Z.
      apply Z.divide_factor_l.
Qed.

Theorem complement u : extended_hemisphere D u ->
  exists w, det D u w = of_Z (pair_norm D u) /\ inside (of_norm D (pair_norm D u)) w.
Proof.
  intros Hu. destruct (norm_by_traces u Hu) as (a & b & c & E).
  destruct Hu as (Hk%(pair_norm_pos D) & Hfree & Hramified), (inside_own_norm u) as [Hlambda Hmu].
  set (mix s t :=
    add (mul D (of_Z s) (conjugate D (fst u))) (mul D (of_Z t) (conjugate D (snd u)))).
  assert (forall s t, of_norm D (pair_norm D u) (mix s t)) as Hmix.
  { intros s t. eapply ideal_combination; [now apply (of_norm_ideal D) | | | reflexivity];
      unfold of_norm; now rewrite norm_conjugate. }
  exists (mix (- c) (- b), mix a c). split; [|split; apply Hmix].
  rewrite E. subst mix. clear. destruct u. unfold det, trace, cross. identity.
Qed.

End PairNorm.
