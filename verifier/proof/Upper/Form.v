(** * The Hermitian form of a point (ζ, t)

    H(λ, μ) = |λ - μζ|² + t²|μ|² is below 1 exactly when (ζ, t) is under the
    hemisphere of (λ, μ). For t > 0 it makes O² a lattice in C², so it has a
    least value on every nonempty set of pairs.

    Exports [form], which is H; [place], the image of a pair in C²; [above_floor], which says
    that no hemisphere is higher than the point; and [form_minimum], for the least value. *)

From Swancert Require Export Space Pairs Complex.
Local Open Scope R_scope.

Lemma least_in_list {A} (f : A -> R) (P : A -> Prop) a l : P a ->
  exists b, P b /\ f b <= f a /\ forall c, In c l -> P c -> f b <= f c.
Proof.
  intros Ha. induction l as [|c l (b & Hb & Hba & Hleast)]; [exists a; now repeat split; [|lra|]|].
  destruct (classic (P c /\ f c <= f b)) as [[Hc Hcb] | Hno]; [exists c | exists b];
    (split; [easy | split; [lra|]]); intros c' [<- | Hin] Hc'; auto.
  - lra.
  - specialize (Hleast c' Hin Hc'). lra.
  - apply NNPP. intros ?. apply Hno. split; [easy | lra].
Qed.

Section Form.
Context (D : Z) {HD : Imaginary D} (zeta : C) (t : R).

(** (λ - μζ, tμ) *)
Definition place (v : vector) : point :=
  let error := Csub (embed D (fst v)) (Cmul (embed D (snd v)) zeta) in
  Point (fst error) (snd error) (t * fst (embed D (snd v))) (t * snd (embed D (snd v))).

Definition form (v : vector) : R := length2 (place v).

(** No hemisphere is higher than (ζ, t). *)
Definition above_floor : Prop := forall v, unimodular D v -> 1 <= form v.

Ltac real_identity :=
  unfold form, place; destruct zeta; entries; cbv [embed Cmul Csub]; components;
  push_IZR; rewrite ?(n_from_root D).

Lemma place_step w j v : place (step D w j v) = along (place w) (IZR j) (place v).
Proof. real_identity. f_equal; field. Qed.

Lemma form_times x v : form (times D x v) = IZR (norm D x) * form v.
Proof.
  unfold form, place. cbn [times fst snd]. rewrite !(embed_mul D).
  replace (IZR (norm D x)) with ((fst (embed D x))² + (snd (embed D x))²)
    by (real_identity; field).
  destruct (embed D x), (embed D (fst v)), (embed D (snd v)), zeta. cbv [Cmul Csub fst snd].
  components. ring.
Qed.

Lemma im_det_place u v : im_det (place u) (place v) = t * root_D D / 2 * IZR (skew D u v).
Proof. real_identity. field. Qed.

Lemma det2_place u v : det2 (place u) (place v) = t * t * IZR (norm D (det D u v)).
Proof.
  assert (re_det (place u) (place v) = t * fst (embed D (det D u v))) as E
    by (real_identity; field).
  unfold det2. rewrite E, im_det_place. unfold skew. generalize (det D u v). intros x.
  real_identity. field.
Qed.

Lemma form_infinity : form (of_Z 1, of_Z 0) = 1.
Proof. real_identity. field. Qed.

Lemma form_parts lambda mu :
  form (lambda, mu) =
  Cabs (Csub (Cmul (embed D mu) zeta) (embed D lambda)) ^ 2 + t * t * magnitude D mu ^ 2.
Proof.
  unfold form, place, magnitude. cbn [fst snd]. destruct (embed D lambda), (embed D mu), zeta.
  cbv [Cabs Cmul Csub fst snd]. rewrite !pow2_sqrt by apply squares_nonneg. components. ring.
Qed.

Lemma form_height v : snd v <> of_Z 0 ->
  form v - 1 = IZR (norm D (snd v)) * (t * t - height2 D v zeta).
Proof.
  destruct v as [lambda mu]. cbn [snd]. intros Hmu%(norm_pos D)%IZR_lt.
  unfold height2. rewrite form_parts, (magnitude_norm D), pow2_sqrt by lra. field. lra.
Qed.

Lemma form_horizontal lambda : form (lambda, of_Z 0) = IZR (norm D lambda).
Proof. real_identity. field. Qed.

Context (Ht : 0 < t).

Lemma form_pos v : v <> (of_Z 0, of_Z 0) -> 0 < form v.
Proof.
  destruct v as [lambda mu]. intros Hv.
  destruct (zero_or_not mu) as [-> | Hmu%(norm_pos D)%IZR_lt].
  - rewrite form_horizontal. apply IZR_lt, (norm_pos D). congruence.
  - rewrite form_parts, (magnitude_norm D), pow2_sqrt by lra.
    apply Rplus_le_lt_0_compat; [apply pow2_ge_0 | now repeat apply Rmult_lt_0_compat].
Qed.

Lemma form_nonneg v : 0 <= form v.
Proof.
  unfold form. components. rewrite Rplus_assoc. apply Rplus_le_le_0_compat; apply squares_nonneg.
Qed.

Lemma det_small u v limit :
  0 < limit -> det2 (place u) (place v) < (t * limit)² -> magnitude D (det D u v) < limit.
Proof.
  rewrite det2_place, (magnitude_norm D). intros Hlimit Hdet.
  rewrite <- (sqrt_Rsqr limit) by lra. apply sqrt_lt_1_alt. split; [apply IZR_le, (norm_nonneg D)|].
  apply Rmult_lt_reg_l with (t * t); [now apply Rmult_lt_0_compat | unfold Rsqr in *; lra].
Qed.

(** A bound on H(v) bounds the determinant of v with any fixed pair. *)
Lemma det_bounded bound u : exists m, forall v, form v <= bound -> (norm D (det D u v) <= m)%Z.
Proof.
  exists (up (form u * bound / (t * t))). intros v Hv. apply le_IZR.
  apply Rle_trans with (form u * bound / (t * t)); [|apply Rlt_le, archimed].
  apply Rmult_le_reg_l with (t * t); [now apply Rmult_lt_0_compat|]. rewrite <- det2_place.
  eapply Rle_trans; [apply det2_le|]. replace (t * t * _) with (form u * bound) by (field; lra).
  now apply Rmult_le_compat_l; [apply form_nonneg|].
Qed.

Theorem form_minimum (P : vector -> Prop) :
  (exists v, P v) -> exists v, P v /\ forall w, P w -> form v <= form w.
Proof.
  intros [a Ha]. destruct (det_bounded (form a) (of_Z 0, of_Z (-1))) as [m Hlambda].
  destruct (det_bounded (form a) (of_Z 1, of_Z 0)) as [m' Hmu].
  destruct (least_in_list form P a (list_prod (disc D m) (disc D m')) Ha)
    as (v & Hv & Hva & Hleast).
  exists v. split; [easy|]. intros w Hw. destruct (Rle_dec (form w) (form a)) as [Hle|]; [|lra].
  apply Hleast; [|easy].
  replace w with (det D (of_Z 0, of_Z (-1)) w, det D (of_Z 1, of_Z 0) w) by vector_identity.
  apply in_prod; apply (in_disc D); auto.
Qed.

End Form.
