(** * Martin's two inequalities, compared through their squares

    Exports the test [check_bounds], and [check_bounds_sound], which turns it into
    [martin_bounds]. *)

From Swancert Require Import Primes.
Local Open Scope Z_scope.

Section Bounds.
Context (D : Z) {HD : Imaginary D} (delta2 J swan2 : Z).

(** √|Δ| < 2 + √3·S squares to [gap] < 4√3·S. *)
Definition check_bounds : bool :=
  let gap := - D - 4 - 3 * swan2 in
  0 <=? delta2 &&> 0 <=? J &&> delta2 <? 64 * swan2 &&>
  (gap <? 0 ||> gap * gap <? 48 * swan2) &&>
  swan2 <? 196 * J * J * d_squared D delta2 J.

Theorem check_bounds_sound :
  check_bounds = true -> martin_bounds D (sqrt (IZR delta2)) J (sqrt (IZR swan2)).
Proof.
  unfold check_bounds. rewrite !both, either, !Z.ltb_lt, !Z.leb_le.
  intros (Hdelta & HJ & Hfirst & Hsecond & Hupper). split; [apply Rmax_lub_lt|].
  - enough (sqrt (IZR delta2) < 8 * sqrt (IZR swan2))%R by lra.
    rewrite root_scale by easy. apply root_lt. lia.
  - assert (0 < sqrt 3)%R as H3 by (apply sqrt_lt_R0; lra).
    apply Rmult_lt_reg_l with (sqrt 3); [easy|]. rewrite <- sqrt_mult_alt by lra.
    replace (_ * (_ / _))%R with (root_D D - 2)%R by (field; lra).
    assert (0 < IZR swan2)%R by (apply IZR_lt; lia).
    pose proof (sqrt_sqrt (3 * IZR swan2) ltac:(lra)) as Hs. pose proof (sqrt_pos (3 * IZR swan2)).
    assert (root_D D * root_D D = - IZR D)%R as HN
      by (rewrite <- opp_IZR; apply sqrt_sqrt, IZR_le; pose proof negative; lia).
    set (s := sqrt (3 * _)) in *.
    assert (IZR (- D - 4 - 3 * swan2) < 4 * s)%R as Hgap.
    { destruct Hsecond as [Hgap%IZR_lt | Hgap%IZR_lt]; [lra|]. rewrite !mult_IZR in Hgap. nra. }
    revert Hgap. push_IZR. nra.
  - rewrite (d_squared_spec D), <- mult_IZR, root_scale by lia. apply root_lt. lia.
Qed.

End Bounds.
