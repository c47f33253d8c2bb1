(** * Each face is a translate of a mirror image of a face over Q

    Translations by O and the reflections in the two axes permute the
    hemispheres, and the images of Q cover the plane.

    Exports the title as [faces_from_Q]; [shift_pair], which translates a hemisphere; and
    [hemisphere_mirror], by which a mirror image of a hemisphere is a hemisphere. *)

From Swancert Require Export Descent.
Local Open Scope R_scope.

Inductive mirror : Set := no_mirror | in_origin | in_real_axis | in_imaginary_axis.

Definition mirror_point (m : mirror) '((x, y) : C) : C :=
  match m with
  | no_mirror => (x, y)
  | in_origin => (- x, - y)
  | in_real_axis => (x, - y)
  | in_imaginary_axis => (- x, y)
  end.

Lemma mirror_point_twice m z : mirror_point m (mirror_point m z) = z.
Proof. destruct m, z; cbn; now rewrite ?Ropp_involutive. Qed.

Section MirrorImages.
Context (D : Z) {HD : Imaginary D}.

Definition mirror_pair (m : mirror) '((lambda, mu) : O_K * O_K) : O_K * O_K :=
  let minus_lambda := mul D (of_Z (-1)) lambda in
  match m with
  | no_mirror => (lambda, mu)
  | in_origin => (minus_lambda, mu)
  | in_real_axis => (conjugate D lambda, conjugate D mu)
  | in_imaginary_axis => (conjugate D minus_lambda, conjugate D mu)
  end.

Definition shift_pair (t : O_K) '((lambda, mu) : O_K * O_K) : O_K * O_K :=
  (add lambda (mul D mu t), mu).

Lemma mirror_pair_listed m p : In (mirror_pair m p) (mirror_images D p).
Proof. destruct m, p; cbn [mirror_pair mirror_images In]; auto. Qed.

Lemma hemisphere_mirror m p : hemisphere D p -> hemisphere D (mirror_pair m p).
Proof.
  assert (forall lambda mu, hemisphere D (lambda, mu) ->
    hemisphere D (mul D (of_Z (-1)) lambda, mu) /\
    hemisphere D (conjugate D lambda, conjugate D mu)) as H.
  { intros lambda mu (Hmu & alpha & beta & E). repeat split; [easy | | |].
    - exists (opp alpha), beta. rewrite <- E. clear. identity.
    - destruct mu. intros [= H1 H2]. apply Hmu. unfold of_Z. f_equal; nia.
    - exists (conjugate D alpha), (conjugate D beta).
      transitivity (conjugate D (of_Z 1)); [rewrite <- E|]; clear; identity. }
  destruct p, m; intros Hp; cbn [mirror_pair]; [easy | now apply H.. | now apply H, H].
Qed.

Lemma hemisphere_shift t p : hemisphere D p -> hemisphere D (shift_pair t p).
Proof.
  destruct p as [lambda mu]. intros (Hmu & alpha & beta & E). split; [easy|].
  exists alpha, (sub beta (mul D alpha t)). rewrite <- E. clear. identity.
Qed.

Lemma embed_minus x : embed D (mul D (of_Z (-1)) x) = mirror_point in_origin (embed D x).
Proof. coordinates. cbv [embed mirror_point]. push_IZR. f_equal; field. Qed.

Lemma embed_conjugate x : embed D (conjugate D x) = mirror_point in_real_axis (embed D x).
Proof. coordinates. cbv [embed mirror_point]. push_IZR. f_equal; field. Qed.

Lemma height2_mirror m p z : height2 D (mirror_pair m p) z = height2 D p (mirror_point m z).
Proof.
  destruct p as [lambda mu], m; cbv [mirror_pair height2 magnitude];
    rewrite ?embed_conjugate, ?embed_minus; destruct (embed D lambda), (embed D mu), z;
    cbv [mirror_point Cmul Csub Cabs];
    apply (f_equal2 (fun a b => (1 - sqrt a ^ 2) / sqrt b ^ 2)); ring.
Qed.

Lemma height2_shift t p z : height2 D (shift_pair t p) z = height2 D p (Csub z (embed D t)).
Proof.
  destruct p as [lambda mu]. cbv [shift_pair height2]. rewrite embed_add, (embed_mul D).
  do 4 f_equal. generalize (embed D lambda) (embed D mu) (embed D t). intros. complex_identity.
Qed.

(** An isometry [f] that keeps the floor takes faces to faces. *)
Lemma face_at_image (f : C -> C) p p' c c' :
  (forall z, distance (f z) c = distance z c') ->
  (forall q, hemisphere D q ->
     exists q0, hemisphere D q0 /\ forall z, height2 D q z = height2 D q0 (f z)) ->
  hemisphere D p' -> (forall z, height2 D p' z = height2 D p (f z)) ->
  face_at D p c -> face_at D p' c'.
Proof.
  intros Hisometry Hfloor Hp' Hheight (_ & r & Hr & H). split; [easy|]. exists r. split; [easy|].
  intros z Hz. destruct (H (f z)) as [Hpos Hhighest]; [unfold distance in *; congruence|].
  rewrite Hheight. split; [easy|]. intros q (q0 & Hq0 & ->)%Hfloor. auto.
Qed.

Lemma face_at_mirror m p c : face_at D p c -> face_at D (mirror_pair m p) (mirror_point m c).
Proof.
  intros Hface. apply (face_at_image (mirror_point m) p _ c); [| | | apply height2_mirror | easy].
  - intros z. destruct m, z, c; cbv [distance mirror_point Csub Cabs]; f_equal; ring.
  - intros q Hq. exists (mirror_pair m q). split; [now apply hemisphere_mirror|].
    intros z. now rewrite height2_mirror, mirror_point_twice.
  - apply hemisphere_mirror, Hface.
Qed.

Lemma height2_shift_back t p z :
  height2 D (shift_pair (opp t) p) (Csub z (embed D t)) = height2 D p z.
Proof.
  rewrite height2_shift. f_equal. destruct z, t. cbv [opp embed Csub]. push_IZR. f_equal; field.
Qed.

Lemma face_at_shift t p c : face_at D p c -> face_at D (shift_pair (opp t) p) (Csub c (embed D t)).
Proof.
  intros Hface.
  assert (forall z, z = Csub (Cadd z (embed D t)) (embed D t)) as E
    by (generalize (embed D t); intros; complex_identity).
  apply (face_at_image (fun z => Cadd z (embed D t)) p _ c); [| | | | easy].
  - intros z. unfold distance. f_equal. generalize (embed D t). clear. intros. complex_identity.
  - intros q Hq. exists (shift_pair t q). split; [now apply hemisphere_shift|].
    intros z. now rewrite height2_shift, <- E.
  - apply hemisphere_shift, Hface.
  - intros z. rewrite (E z) at 1. apply height2_shift_back.
Qed.

Lemma into_Q c : exists t m, in_Q D (mirror_point m (Csub c (embed D t))).
Proof.
  destruct (nearest_lattice_point D c) as [t H]. exists t. destruct (Csub _ _) as [x y]. cbn in H.
  destruct (Rle_dec 0 x), (Rle_dec 0 y);
    [exists no_mirror | exists in_real_axis | exists in_imaginary_axis | exists in_origin]; cbn;
      lra.
Qed.

Theorem faces_from_Q pairs f : faces_over_Q D pairs -> face D f ->
  exists p q t, In p pairs /\ In q (mirror_images D p) /\ same_hemisphere D (shift_pair t q) f.
Proof.
  intros [Hlisted Hcomplete] [c Hface]. destruct (into_Q c) as (t & m & HQ).
  apply (face_at_shift t), (face_at_mirror m) in Hface.
  destruct (Hcomplete _ _ HQ Hface) as (p & Hin & Hsame). exists p, (mirror_pair m p), t.
  repeat split; [easy | apply mirror_pair_listed | |].
  - apply hemisphere_shift, hemisphere_mirror. now destruct (Hlisted p Hin) as (_ & _ & Hp & _).
  - intros z. rewrite height2_shift, height2_mirror, Hsame, height2_mirror, mirror_point_twice.
    apply height2_shift_back.
Qed.

End MirrorImages.
