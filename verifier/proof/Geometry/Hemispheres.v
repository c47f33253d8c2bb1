(** * Whatever lies under a hemisphere lies under a face

    The paper uses this without proof in Lemma 2.3. Only finitely many
    hemispheres rise above a given height near a given point, and their heights
    are continuous, so one of them is highest on some disc close by.

    Exports [miss] and [under_a_face]. [widened_continuous] and [widened_finite]
    allow larger radii, so that they serve the extended group too. *)

From Coq Require Import Classical.
From Swancert Require Export Highest.
Local Open Scope R_scope.

Section Hemispheres.
Context (D : Z) {HD : Imaginary D}.

(** |μζ - λ|, which is less than 1 just where ζ is strictly under (λ, μ). *)
Definition miss '((lambda, mu) : O_K * O_K) (zeta : C) : R :=
  distance (Cmul (embed D mu) zeta) (embed D lambda).

Lemma miss_nonneg p z : 0 <= miss p z.
Proof. destruct p. apply Cabs_nonneg. Qed.

Lemma miss_moves lambda mu z w :
  miss (lambda, mu) z <= miss (lambda, mu) w + magnitude D mu * distance z w.
Proof. unfold miss, magnitude. rewrite <- distance_scale, Rplus_comm. apply distance_triangle. Qed.

Lemma miss_at_centre lambda mu z : Cmul (embed D mu) z = embed D lambda -> miss (lambda, mu) z < 1.
Proof. intros H. unfold miss. rewrite H, distance_same. lra. Qed.

(** The point a/c is under (λ, μ) when |μa - λc| < |c|. *)
Lemma under_at_quotient lambda mu a c z : c <> of_Z 0 -> Cmul (embed D c) z = embed D a ->
  miss (lambda, mu) z < 1 <-> (norm D (sub (mul D mu a) (mul D lambda c)) < norm D c)%Z.
Proof.
  intros Hc%(magnitude_at_least_1 D) H. rewrite <- (magnitude_lt D).
  replace (magnitude D (sub _ _)) with (magnitude D c * miss (lambda, mu) z); [split; nra|].
  unfold magnitude, miss. rewrite <- distance_scale, embed_sub, !(embed_mul D), <- H.
  unfold distance. f_equal. generalize (embed D c) (embed D mu) (embed D lambda). clear. intros.
  complex_identity.
Qed.

(** The squared height of the hemisphere with centre λ/μ and radius √k/|μ|. *)
Definition widened (k : R) '((lambda, mu) as p : O_K * O_K) (z : C) : R :=
  (k - miss p z ^ 2) / magnitude D mu ^ 2.

Lemma widened_miss k lambda mu z : mu <> of_Z 0 ->
  1 <= magnitude D mu /\
  magnitude D mu * magnitude D mu * widened k (lambda, mu) z
    = k - miss (lambda, mu) z * miss (lambda, mu) z.
Proof. intros H%(magnitude_at_least_1 D). split; [easy|]. unfold widened. field. lra. Qed.

Lemma height2_miss lambda mu z : hemisphere D (lambda, mu) ->
  1 <= magnitude D mu /\
  magnitude D mu * magnitude D mu * height2 D (lambda, mu) z
    = 1 - miss (lambda, mu) z * miss (lambda, mu) z.
Proof. intros [H _]. now apply (widened_miss 1). Qed.

Lemma height2_pos p z : hemisphere D p -> 0 < height2 D p z <-> miss p z < 1.
Proof.
  pose proof (miss_nonneg p z). destruct p as [lambda mu]. intros [Hmu E]%(height2_miss _ _ z).
  assert (0 < magnitude D mu * magnitude D mu) by nra. split; nra.
Qed.

Lemma widened_continuous k p c eps : snd p <> of_Z 0 -> 0 < eps ->
  around c (fun z => widened k p c - eps < widened k p z < widened k p c + eps).
Proof.
  destruct p as [lambda mu]. intros Hp Heps. destruct (widened_miss k lambda mu c Hp) as [Hmu Ec].
  pose proof (miss_nonneg (lambda, mu) c) as Ha. set (a := miss _ c) in *.
  set (s := eps / (2 * a + 1 + eps)).
  assert (s * (2 * a + 1 + eps) = eps) as Hs by (subst s; field; lra). clearbody s.
  assert (0 < s < 1) by (split; nra).
  exists (s / magnitude D mu). split; [apply Rdiv_lt_0_compat; lra|]. intros z Hz.
  apply (Rmult_lt_compat_l (magnitude D mu)) in Hz; [|lra].
  replace (_ * (s / _)) with s in Hz by (field; lra).
  pose proof (miss_moves lambda mu z c) as Hup. pose proof (miss_moves lambda mu c z) as Hdown.
  rewrite distance_symmetric in Hdown. fold a in Hup, Hdown.
  destruct (widened_miss k lambda mu z Hp) as [_ Ez]. pose proof (miss_nonneg (lambda, mu) z).
  set (b := miss _ z) in *. assert (a - s < b < a + s) by lra. clear Hup Hdown Hz.
  assert (- eps < a * a - b * b < eps) as Hsmall by (clear Ec Ez; split; nra).
  assert (1 <= magnitude D mu * magnitude D mu) as Hm by (clear - Hmu; nra).
  clear - Hsmall Hm Ec Ez Heps. split; nra.
Qed.

(** Finitely many hemispheres rise above [h] within distance 1 of [c]. *)
Lemma widened_finite bound c h : 0 < h -> exists l, forall k q z,
  snd q <> of_Z 0 -> k <= bound -> distance z c < 1 -> h < widened k q z -> In q l.
Proof.
  intros Hh. destruct (finitely_many_up_to D (bound / h)) as [mus Hmus].
  destruct (finitely_many_up_to D (bound / h * (Cabs c + 1) + bound + 1)) as [lambdas Hlambdas].
  exists (list_prod lambdas mus). intros k [lambda mu] z Hq Hk Hz Hhigh.
  destruct (widened_miss k lambda mu z Hq) as [Hone E].
  assert (magnitude D mu * h + miss (lambda, mu) z * miss (lambda, mu) z <= bound) as Hsum.
  { enough (magnitude D mu * h <= magnitude D mu * magnitude D mu * widened k (lambda, mu) z)
      by lra.
    apply Rmult_le_compat; try lra. clear - Hone. nra. }
  assert (magnitude D mu <= bound / h) as Hmu.
  { apply Rmult_le_reg_r with h; [easy|]. replace (bound / h * h) with bound by (field; lra).
    clear - Hsum. nra. }
  apply in_prod; [apply Hlambdas | now apply Hmus].
  assert (miss (lambda, mu) z <= bound + 1) as Hmiss.
  { assert (0 <= magnitude D mu * h) by (apply Rmult_le_pos; lra).
    pose proof (Rle_0_sqr (miss (lambda, mu) z - 1 / 2)). unfold Rsqr in *. lra. }
  unfold miss in Hmiss. rewrite distance_symmetric in Hmiss.
  pose proof (Cabs_by_distance (embed D lambda) (Cmul (embed D mu) z)) as Hlambda.
  rewrite Cabs_mul in Hlambda. pose proof (Cabs_by_distance z c). pose proof (Cabs_nonneg z).
  enough (magnitude D mu * Cabs z <= bound / h * (Cabs c + 1)) by (unfold magnitude in *; lra).
  apply Rmult_le_compat; lra.
Qed.

Lemma height2_continuous p c eps : hemisphere D p -> 0 < eps ->
  around c (fun z => height2 D p c - eps < height2 D p z < height2 D p c + eps).
Proof. destruct p as [lambda mu]. intros [Hmu _]. now apply (widened_continuous 1 (lambda, mu)). Qed.

Lemma locally_finite c h : 0 < h -> exists l, forall q z,
  hemisphere D q -> distance z c < 1 -> h < height2 D q z -> In q l.
Proof.
  intros [l Hl]%(widened_finite 1 c). exists l. intros [lambda mu] z [Hmu _].
  apply (Hl 1 (lambda, mu)); [easy | lra].
Qed.

Theorem under_a_face p zeta : hemisphere D p -> miss p zeta < 1 ->
  exists f, face D f /\ miss f zeta < 1.
Proof.
  intros Hp Hunder. apply height2_pos in Hunder; [|easy].
  destruct (under_a_highest _ _ height2_continuous locally_finite p zeta Hp Hunder)
    as (f & c & Hf & Hhighest & Hpos).
  exists f. split; [now exists c | now apply height2_pos].
Qed.

Lemma face_hemisphere p : face D p -> hemisphere D p.
Proof. now intros (c & H & _). Qed.

End Hemispheres.
