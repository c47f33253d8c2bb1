(** * Heights over the real plane, in the coordinates ζ = x + yω

    Exports [locate], the point with these coordinates; [frame] and [in_frame], for the
    rectangle Q; the squared [height] of a hemisphere, and [highest]; and [above], the
    half-plane over which one hemisphere is at least as high as another. *)

From Swancert Require Export Corner.
Local Open Scope R_scope.

Section Plane.
Context (D : Z) {HD : Imaginary D}.

Definition locate (x y : R) : C := (x + y * IZR (e D) / 2, y * root_D D / 2).
Definition real_norm (x y : R) : R := x * (x + IZR (e D) * y) + IZR (n D) * y * y.

Lemma locate_onto zeta : exists x y, zeta = locate x y.
Proof.
  destruct zeta as [re im]. pose proof (root_D_pos D).
  exists (re - im * IZR (e D) / root_D D), (2 * im / root_D D). unfold locate. f_equal; field; lra.
Qed.

Lemma Cabs_square a b : Cabs (a, b) ^ 2 = a * a + b * b.
Proof. apply pow2_sqrt. nra. Qed.

Lemma distance_locate x y x' y' :
  Cabs (Csub (locate x' y') (locate x y)) = sqrt (real_norm (x' - x) (y' - y)).
Proof. cbv [Cabs Csub locate real_norm]. f_equal. rewrite (n_from_root D). field. Qed.

Lemma real_norm_nonneg x y : 0 <= real_norm x y.
Proof.
  replace (real_norm x y) with (Rsqr (x + y * IZR (e D) / 2) + Rsqr (y * root_D D / 2)).
  - apply Rplus_le_le_0_compat; apply Rle_0_sqr.
  - unfold real_norm, Rsqr. rewrite (n_from_root D). field.
Qed.

(** ** The rectangle Q *)

Definition frame : list line :=
  [Line 0 1 0; Line (-2) (- e D) 1; Line 0 (-2) 1; Line 2 (e D) 0].

Definition in_frame (x y : R) : Prop := 0 <= 2 * x + IZR (e D) * y <= 1 /\ 0 <= 2 * y <= 1.

Lemma in_frame_lines x y : in_frame x y <-> forall h, In h frame -> 0 <= real_value h x y.
Proof.
  rewrite <- Forall_forall. unfold frame. rewrite !Forall_cons_iff, Forall_nil_iff.
  unfold in_frame, real_value. cbn [la lb lc]. rewrite opp_IZR. intuition lra.
Qed.

Lemma in_Q_locate x y : in_Q D (locate x y) <-> in_frame x y.
Proof. pose proof (root_D_pos D). unfold in_Q, locate, in_frame. intuition nra. Qed.

(** ** Heights *)

Variable allowed : Z -> Prop.

Definition height (p : O_K * O_K) (x y : R) : R :=
  real_value (plane D p) x y / IZR (norm D (snd p)) - real_norm x y.

Lemma curvature_pos p : member D allowed p -> 0 < IZR (norm D (snd p)).
Proof. intros [H _]. now apply IZR_lt, norm_pos. Qed.

Lemma height2_locate p x y :
  member D allowed p -> extended_height2 D p (locate x y) = height p x y.
Proof.
  intros Hm%curvature_pos. destruct p as [lambda mu]. unfold extended_height2, height.
  cbn [snd] in *. rewrite (magnitude_norm D), pow2_sqrt by lra.
  apply Rmult_eq_reg_r with (IZR (norm D mu)); [|lra].
  unfold Rdiv. rewrite (Rmult_minus_distr_r _ (_ * _) (real_norm x y)), !Rmult_assoc, Rinv_l by lra.
  clear Hm. unfold plane, real_value, real_norm. rewrite (index_spec D).
  generalize (pair_norm D (lambda, mu)). intros k. coordinates.
  cbv [embed locate Cmul Csub la lb lc]. rewrite Cabs_square. push_IZR. rewrite (n_from_root D).
  field.
Qed.

(** ** One hemisphere is above another on a half-plane *)

Definition difference (m : Z) (f : line) (m' : Z) (f' : line) : line :=
  Line (m' * la f - m * la f') (m' * lb f - m * lb f') (m' * lc f - m * lc f').

Definition above (p q : O_K * O_K) : line :=
  difference (norm D (snd p)) (plane D p) (norm D (snd q)) (plane D q).

Lemma above_value p q x y : member D allowed p -> member D allowed q ->
  exists k, 0 < k /\ real_value (above p q) x y = k * (height p x y - height q x y).
Proof.
  intros Hp%curvature_pos Hq%curvature_pos.
  exists (IZR (norm D (snd p)) * IZR (norm D (snd q))). split; [nra|].
  unfold above, difference, height, real_value. cbn [la lb lc]. push_IZR. field. lra.
Qed.

Lemma above_spec p q x y : member D allowed p -> member D allowed q ->
  0 <= real_value (above p q) x y <-> height q x y <= height p x y.
Proof. intros Hp Hq. destruct (above_value p q x y Hp Hq) as (k & Hk & ->). split; nra. Qed.

(** No hemisphere is higher than [p] over x + yω. *)
Definition highest (p : O_K * O_K) (x y : R) : Prop :=
  forall q, member D allowed q -> height q x y <= height p x y.

(** ** The height determines the radius *)

Definition radius2 (p : O_K * O_K) : R := IZR (pair_norm D p) / IZR (norm D (snd p)).

Lemma curvature_radius2 p : member D allowed p -> extended_curvature D p = sqrt (/ radius2 p).
Proof.
  intros Hp. pose proof (curvature_pos p Hp).
  pose proof (IZR_lt _ _ (pair_norm_pos D p (proj1 Hp))).
  unfold extended_curvature, radius2. rewrite (magnitude_norm D), <- sqrt_div_alt by easy.
  f_equal. field. lra.
Qed.

Lemma height_top p : member D allowed p ->
  exists x0 y0, forall x y, height p x y = radius2 p - real_norm (x - x0) (y - y0).
Proof.
  intros Hm%curvature_pos.
  exists (IZR (fst (cross D p)) / IZR (norm D (snd p))),
         (IZR (snd (cross D p)) / IZR (norm D (snd p))).
  intros x y. unfold height, radius2, plane, cross, real_value, real_norm. rewrite (index_spec D).
  generalize (pair_norm D p). intros k. destruct p. coordinates.
  cbn [la lb lc]. revert Hm. push_IZR. intros Hm. field. lra.
Qed.

Lemma same_height_radius2 p q : member D allowed p -> member D allowed q ->
  (forall x y, height p x y = height q x y) -> radius2 p = radius2 q.
Proof.
  intros (x & y & Ep)%height_top (x' & y' & Eq)%height_top Hsame.
  pose proof (Hsame x y) as E. pose proof (Hsame x' y') as E'. rewrite Ep, Eq in E, E'.
  unfold real_norm in E, E'. pose proof (real_norm_nonneg (x - x') (y - y')) as H.
  unfold real_norm in H. lra.
Qed.

End Plane.
