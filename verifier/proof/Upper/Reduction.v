(** * A reduced frame

    This stands in for Lemmas 4.1 and 4.2 and for Dirichlet's box principle.
    Take a frame (b₁, b₂, b₃) with H(b₁) least, and then with H(b₂) least. Let
    h be the squared distance from b₃ to the real plane of b₁ and b₂. Then

      H(b₁) ≤ H(b₂) ≤ 2h   and   3h·H(b₂) ≤ |Δ|t²,

    and no pair off that plane is nearer to it than b₃.

    Exports [reduced], with [reduced_exists]; the inequalities [second_below_twice_third],
    [second_times_third] and [third_nearest]; and [distance_by_skew], the distance of any pair
    from the plane. *)

From Swancert Require Export Form.
Local Open Scope R_scope.

Lemma skew_nonzero D u v : skew D u v = 1%Z -> u <> (of_Z 0, of_Z 0) /\ v <> (of_Z 0, of_Z 0).
Proof. intros H. split; intros ->; revert H; entries; lia. Qed.

Section Reduction.
Context (D : Z) {HD : Imaginary D} (zeta : C) (t : R) (Ht : 0 < t).
Notation H := (form D zeta t).
Notation "[ v ]" := (place D zeta t v).

Definition reduced (b1 b2 b3 : vector) : Prop :=
  frame D b1 b2 b3 /\ gauss_reduced [b1] [b2] /\
  forall j k, H b2 <= H (step D (step D b3 j b1) k b2).

Theorem reduced_exists : exists b1 b2 b3, reduced b1 b2 b3.
Proof.
  destruct (form_minimum D zeta t Ht _ (frame_exists D)) as (b1 & Hb1 & Hfirst).
  destruct (form_minimum D zeta t Ht _ Hb1) as (b2 & [b3 Hframe] & Hsecond).
  exists b1, b2, b3. split; [easy|]. split; [split; [split|]|].
  - destruct Hframe as (_ & _ & _ & b4 & [? _]%skew_nonzero). now apply (form_pos D).
  - apply Hfirst. exists b1. now apply (frame_swap D b1 b2 b3).
  - assert (forall j, H b2 <= span2 [b1] [b2] (IZR j) 1) as Hshear.
    { intros j. rewrite <- length2_along, <- (place_step D). apply Hsecond. exists b3.
      now apply frame_shear. }
    generalize (Hshear 1%Z) (Hshear (-1)%Z). unfold span2, form. lra.
  - intros j k. apply Hsecond. eexists. now apply frame_turn.
Qed.

Context (b1 b2 b3 : vector) (Hreduced : reduced b1 b2 b3).
Notation h := (distance2 [b1] [b2] [b3]).

Lemma plane_area : 0 < area2 [b1] [b2].
Proof. apply area2_pos, Hreduced. Qed.

Lemma distance_by_skew w :
  4 * (distance2 [b1] [b2] [w] * area2 [b1] [b2]) =
  (t * root_D D)² * span2 [b1] [b2] (IZR (skew D b2 w)) (IZR (- skew D b1 w)).
Proof.
  pose proof plane_area. destruct Hreduced as ((H12 & _) & _). unfold distance2.
  rewrite lagrangian_volume; rewrite !(im_det_place D); [|rewrite H12; ring].
  rewrite opp_IZR. unfold span2, Rsqr. field. lra.
Qed.

Lemma third_distance : 4 * (h * area2 [b1] [b2]) = (t * root_D D)² * H b1.
Proof.
  rewrite distance_by_skew. destruct Hreduced as ((_ & -> & -> & _) & _). unfold span2, form.
  cbn [Z.opp]. ring.
Qed.

Theorem third_nearest w : distance2 [b1] [b2] [w] = 0 \/ h <= distance2 [b1] [b2] [w].
Proof.
  pose proof plane_area. pose proof (distance_by_skew w) as Hw.
  destruct (classic (skew D b2 w <> 0 \/ - skew D b1 w <> 0)%Z) as [Hoff | Hon]; [right | left].
  - apply (span2_large [b1] [b2]) in Hoff; [|apply Hreduced].
    apply (Rmult_le_compat_l _ _ _ (Rle_0_sqr (t * root_D D))) in Hoff.
    pose proof third_distance. unfold form in *. apply Rmult_le_reg_r with (area2 [b1] [b2]); lra.
  - replace (skew D b2 w) with 0%Z in Hw by lia. replace (- skew D b1 w)%Z with 0%Z in Hw by lia.
    unfold span2 in Hw. apply Rmult_eq_reg_r with (area2 [b1] [b2]); lra.
Qed.

Theorem second_below_twice_third : H b2 <= 2 * h.
Proof.
  destruct (foot [b1] [b2] [b3] plane_area) as (x & y & E).
  destruct Hreduced as (_ & [Hlengths _] & Hleast), (round_to_integer x) as [j Hj].
  destruct (span2_centred [b1] [b2] (IZR j - x)) as [y0 Hcentred]; [lra|].
  destruct (round_to_integer (y + y0)) as [k Hk]. specialize (Hleast j k).
  specialize (Hcentred (IZR k - y) (1 / 2) ltac:(lra)).
  unfold form in *. rewrite !(place_step D), E in Hleast.
  enough ((IZR j - x) * (IZR j - x) * length2 [b1] <= 1 / 4 * length2 [b2]) by lra.
  apply Rmult_le_compat; [apply Rle_0_sqr | lra | clear - Hj; nra | lra].
Qed.

Corollary second_below_third : H b2 <= 4 * h.
Proof. pose proof second_below_twice_third. pose proof (form_nonneg D zeta t b2). lra. Qed.

Theorem second_times_third : 3 * (H b2 * h) <= (t * root_D D)².
Proof.
  pose proof second_below_third. pose proof third_distance. destruct Hreduced as (_ & Hgauss & _).
  pose proof (area2_large _ _ Hgauss) as Harea. destruct Hgauss as [? _]. unfold form in *.
  apply (Rmult_le_compat_l h) in Harea; [|lra]. apply Rmult_le_reg_r with (length2 [b1]); lra.
Qed.

End Reduction.
