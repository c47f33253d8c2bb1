(** * Euclidean geometry in C² = R⁴

    The inner product, the complex determinant, and the distance from a point
    to the real plane through two vectors. No arithmetic enters here.

    Exports [point], with [dot] and [cross]; the squares [length2], [det2], [area2] and
    [distance2]; [foot], the foot of a perpendicular; and [gauss_reduced], for a reduced basis
    of a plane lattice. *)

From Coq Require Export Reals Lra Psatz.
Local Open Scope R_scope.

(** (x₁ + iy₁, x₂ + iy₂) *)
Record point := Point { x1 : R; y1 : R; x2 : R; y2 : R }.

(** w + kv *)
Definition along (w : point) (k : R) (v : point) : point :=
  Point (x1 w + k * x1 v) (y1 w + k * y1 v) (x2 w + k * x2 v) (y2 w + k * y2 v).

(** The real and imaginary parts of the Hermitian product and of the determinant. *)
Definition dot (u v : point) : R := x1 u * x1 v + y1 u * y1 v + x2 u * x2 v + y2 u * y2 v.
Definition cross (u v : point) : R := x1 u * y1 v - y1 u * x1 v + x2 u * y2 v - y2 u * x2 v.
Definition re_det (u v : point) : R := x1 u * x2 v - y1 u * y2 v - x2 u * x1 v + y2 u * y1 v.
Definition im_det (u v : point) : R := x1 u * y2 v + y1 u * x2 v - x2 u * y1 v - y2 u * x1 v.

(** |u|², |det(u, v)|² and |xu + yv|² *)
Definition length2 (u : point) : R := dot u u.
Definition det2 (u v : point) : R := (re_det u v)² + (im_det u v)².
Definition span2 (u v : point) (x y : R) : R :=
  x * x * length2 u + 2 * x * y * dot u v + y * y * length2 v.

(** The squares of the area spanned by u and v, of the volume spanned by u, v
    and w, and of the distance from w to the plane of u and v. *)
Definition area2 (u v : point) : R := length2 u * length2 v - (dot u v)².
Definition volume2 (u v w : point) : R :=
  length2 w * area2 u v - span2 u v (dot v w) (- dot u w).
Definition distance2 (u v w : point) : R := volume2 u v w / area2 u v.

Ltac components :=
  cbv [volume2 area2 span2 det2 length2 dot cross re_det im_det Rsqr along]; cbn [x1 y1 x2 y2].

Lemma squares_nonneg a b : 0 <= a² + b².
Proof. apply Rplus_le_le_0_compat; apply Rle_0_sqr. Qed.

Lemma lagrange u v : length2 u * length2 v = (dot u v)² + (cross u v)² + det2 u v.
Proof. components. ring. Qed.

Lemma det2_le u v : det2 u v <= length2 u * length2 v.
Proof. rewrite lagrange. pose proof (squares_nonneg (dot u v) (cross u v)). lra. Qed.

Lemma det2_along w k v : det2 v (along w k v) = det2 v w.
Proof. components. ring. Qed.

Lemma length2_along w k v : length2 (along w k v) = span2 v w k 1.
Proof. components. ring. Qed.

Lemma span2_swap u v x y : span2 v u y x = span2 u v x y.
Proof. components. ring. Qed.

(** For a fixed x, the length of xu + yv is least at some y₀. *)
Lemma span2_centred u v x : 0 < length2 v -> exists y0, forall y k, - k <= y - y0 <= k ->
  span2 u v x y <= x * x * length2 u + k * k * length2 v.
Proof.
  intros Hv. set (y0 := - x * dot u v / length2 v). exists y0. intros y k Hy.
  replace (span2 u v x y) with (x * x * length2 u + ((y - y0)² - y0²) * length2 v)
    by (unfold span2, y0, Rsqr; field; lra).
  apply Rplus_le_compat_l, Rmult_le_compat_r; [lra|]. clearbody y0. unfold Rsqr. nra.
Qed.

(** Pythagoras, about the foot -xu - yv of the perpendicular from w. *)
Lemma foot u v w : 0 < area2 u v ->
  exists x y, forall j k,
    length2 (along (along w j u) k v) = distance2 u v w + span2 u v (j - x) (k - y).
Proof.
  intros Harea. exists ((dot v w * dot u v - dot u w * length2 v) / area2 u v),
    ((dot u w * dot u v - dot v w * length2 u) / area2 u v). intros j k.
  transitivity (length2 w + 2 * j * dot u w + 2 * k * dot v w + span2 u v j k);
    [components; ring|].
  unfold distance2, volume2, area2, span2, Rsqr in *. field. lra.
Qed.

(** Over a plane on which Im det vanishes, Im det gives the volume. *)
Lemma lagrangian_volume u v w :
  im_det u v = 0 -> volume2 u v w = span2 u v (im_det v w) (- im_det u w).
Proof.
  intros H. transitivity (span2 u v (im_det v w) (- im_det u w) + im_det u v *
    (im_det u v * length2 w + 2 * im_det v w * dot u w - 2 * im_det u w * dot v w));
    [components | rewrite H]; ring.
Qed.

(** Over a complex line, the determinant gives the distance. *)
Lemma complex_distance u v w : 0 < length2 u -> area2 u v <> 0 -> det2 u v = 0 ->
  length2 u * distance2 u v w = det2 u w.
Proof.
  intros Hu Harea [Hre Him]%Rplus_sqr_eq_0. unfold distance2. rewrite lagrangian_volume by easy.
  assert (area2 u v = (cross u v)²) as Ea
    by (unfold area2; rewrite lagrange; unfold det2, Rsqr; rewrite Hre, Him; ring).
  assert (length2 u * im_det v w = dot u v * im_det u w + cross u v * re_det u w
            - re_det u v * cross u w - im_det u v * dot u w) as Ev by (components; ring).
  rewrite Hre, Him in Ev.
  replace (det2 u w) with (((length2 u * im_det v w - dot u v * im_det u w)²
                            + area2 u v * (im_det u w)²) / area2 u v).
  - unfold span2, area2, Rsqr in *. now field.
  - rewrite Ev. rewrite Ea in *. unfold det2, Rsqr in *. field. intros E. apply Harea.
    rewrite E. ring.
Qed.

(** Two unit vectors that are far from one complex line are nearly parallel. *)
Lemma nearly_parallel v u w h : 0 < length2 v -> length2 u = 1 -> length2 w = 1 ->
  length2 v * h <= det2 v u -> length2 v * h <= det2 v w -> det2 u w <= 4 * (1 - h).
Proof.
  intros Hv Hu Hw Hfar_u Hfar_w.
  set (near a := (dot v a)² + (cross v a)²).
  assert (forall a b, length2 a = 1 -> length2 b = 1 -> length2 v * h <= det2 v a ->
            near a * det2 v b <= length2 v * (1 - h) * length2 v) as Hterm.
  { intros a b Ha Hb Hfar. pose proof (lagrange v a) as La. pose proof (det2_le v b) as Lb.
    rewrite Ha in La. rewrite Hb in Lb.
    apply Rmult_le_compat; [apply squares_nonneg.. | unfold near; lra | lra]. }
  (* |v|² det(u, w) is a difference of two products: the parallelogram law. *)
  set (re a b := dot v a * re_det v b - cross v a * im_det v b).
  set (im a b := dot v a * im_det v b + cross v a * re_det v b).
  assert (length2 v * re_det u w = re u w - re w u) as Ere by (unfold re; components; ring).
  assert (length2 v * im_det u w = im u w - im w u) as Eim by (unfold im; components; ring).
  assert ((length2 v * re_det u w)² + (length2 v * im_det u w)²
          + ((re u w + re w u)² + (im u w + im w u)²)
          = 2 * (near u * det2 v w) + 2 * (near w * det2 v u)) as E
    by (rewrite Ere, Eim; unfold re, im, near, det2, Rsqr; ring).
  pose proof (Hterm u w Hu Hw Hfar_u). pose proof (Hterm w u Hw Hu Hfar_w).
  pose proof (squares_nonneg (re u w + re w u) (im u w + im w u)).
  apply Rmult_le_reg_l with (length2 v * length2 v); [now apply Rmult_lt_0_compat|].
  unfold det2 at 1. unfold Rsqr in *. lra.
Qed.

(** ** Bases of a plane that are reduced in Gauss's sense *)

Definition gauss_reduced (u v : point) : Prop :=
  0 < length2 u <= length2 v /\ - length2 u <= 2 * dot u v <= length2 u.

Section Gauss.
Context (u v : point) (Hreduced : gauss_reduced u v).

Lemma area2_large : 3 * (length2 u * length2 v) <= 4 * area2 u v.
Proof. destruct Hreduced. unfold area2, Rsqr. nra. Qed.

Lemma area2_pos : 0 < area2 u v.
Proof. pose proof area2_large. destruct Hreduced as [? _]. nra. Qed.

Lemma span2_large x y : (x <> 0 \/ y <> 0)%Z -> length2 u <= span2 u v (IZR x) (IZR y).
Proof.
  intros Hxy. destruct Hreduced as [Hlength Hdot].
  assert (1 <= x * x + x * y + y * y /\ 1 <= x * x - x * y + y * y)%Z
    as [Hplus%IZR_le Hminus%IZR_le] by (clear - Hxy; nia).
  revert Hplus Hminus. rewrite !plus_IZR, minus_IZR, !mult_IZR. intros Hplus Hminus. unfold span2.
  assert (IZR y * IZR y * length2 u <= IZR y * IZR y * length2 v)
    by (apply Rmult_le_compat_l; [apply Rle_0_sqr | easy]).
  assert (0 <= (length2 u + 2 * dot u v) * (IZR x * IZR x + IZR x * IZR y + IZR y * IZR y - 1))
    by (apply Rmult_le_pos; lra).
  assert (0 <= (length2 u - 2 * dot u v) * (IZR x * IZR x - IZR x * IZR y + IZR y * IZR y - 1))
    by (apply Rmult_le_pos; lra).
  lra.
Qed.

End Gauss.
