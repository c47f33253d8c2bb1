(** * Open discs: recognising a face

    Exports [near], which says that a property holds on a disc; [face_of_locate], the definition
    of a face in the coordinates of [Plane.v]; and [face_is_unique], that no other hemisphere
    reaches a face inside its disc. *)

From Swancert Require Export Plane.
Local Open Scope R_scope.

Section Faces.
Context (D : Z) {HD : Imaginary D}.

(** [P] holds on an open disc around x + yω. *)
Definition near (x y : R) (P : R -> R -> Prop) : Prop :=
  exists r, 0 < r /\ forall x' y', sqrt (real_norm D (x' - x) (y' - y)) < r -> P x' y'.

Lemma near_both x y (P Q S : R -> R -> Prop) :
  near x y P -> near x y Q -> (forall x' y', P x' y' -> Q x' y' -> S x' y') -> near x y S.
Proof.
  intros (r & Hr & HP) (s & Hs & HQ) HS. exists (Rmin r s). split; [now apply Rmin_pos|].
  intros x' y' H. pose proof (Rmin_l r s). pose proof (Rmin_r r s).
  apply HS; [apply HP | apply HQ]; lra.
Qed.

Lemma near_all {A} x y (P : A -> R -> R -> Prop) l :
  (forall h, In h l -> near x y (P h)) -> near x y (fun x' y' => forall h, In h l -> P h x' y').
Proof.
  induction l as [|h l IH]; intros H; [exists 1; split; [lra | easy]|].
  eapply near_both; [apply H; now left | apply IH; intros; apply H; now right |].
  intros x' y' Hh Hl k [<- | Hk]; auto.
Qed.

Lemma linear_bound a b : exists k, 0 <= k /\
  forall x y, - (a * x + b * y) <= k * sqrt (real_norm D x y).
Proof.
  pose proof (root_D_pos D). set (c := (2 * b - a * IZR (e D)) / root_D D).
  exists (sqrt (Rsqr (- a) + Rsqr (- c))). split; [apply sqrt_pos|]. intros x y.
  replace (real_norm D x y) with (Rsqr (x + y * IZR (e D) / 2) + Rsqr (y * root_D D / 2))
    by (unfold real_norm, Rsqr; rewrite (n_from_root D); field).
  eapply Rle_trans, sqrt_cauchy. right. subst c. field. lra.
Qed.

(** Continuity, for the only functions that need it. *)
Lemma near_positive a b c m x y : 0 <= m ->
  0 < a * x + b * y + c - m * real_norm D x y ->
  near x y (fun x' y' => 0 < a * x' + b * y' + c - m * real_norm D x' y').
Proof.
  intros Hm. set (v := a * x + b * y + c - m * real_norm D x y). intros Hv.
  set (a' := a - m * (2 * x + IZR (e D) * y)).
  set (b' := b - m * (IZR (e D) * x + 2 * IZR (n D) * y)).
  destruct (linear_bound a' b') as (k & Hk & Hlinear).
  set (r := v / (v + k + m)). assert (r * (v + k + m) = v) as Hr by (subst r; field; lra).
  assert (0 < r <= 1) by (clearbody r v; split; nra).
  exists r. split; [easy|]. intros x' y' Hnear. specialize (Hlinear (x' - x) (y' - y)).
  replace (_ - _) with (v + (a' * (x' - x) + b' * (y' - y)) - m * real_norm D (x' - x) (y' - y))
    by (subst v a' b'; unfold real_norm; ring).
  rewrite <- (sqrt_sqrt _ (real_norm_nonneg D (x' - x) (y' - y))).
  pose proof (sqrt_pos (real_norm D (x' - x) (y' - y))).
  set (d := sqrt _) in *. clearbody d r v a' b'.
  assert (d * d <= r) by nra. nra.
Qed.

Lemma near_inside h x y : 0 < real_value h x y -> near x y (fun x' y' => 0 <= real_value h x' y').
Proof.
  unfold real_value. intros H.
  destruct (near_positive (IZR (la h)) (IZR (lb h)) (IZR (lc h)) 0 x y)
    as (r & Hr & Hnear); try lra.
  exists r. split; [easy|]. intros x' y' ?%Hnear. lra.
Qed.

Lemma near_raised p x y : 0 < height D p x y -> near x y (fun x' y' => 0 < height D p x' y').
Proof.
  unfold height, real_value. generalize (plane D p) (IZR (norm D (snd p))). intros h m H.
  destruct (near_positive (IZR (la h) / m) (IZR (lb h) / m) (IZR (lc h) / m) 1 x y)
    as (r & Hr & Hnear); try lra.
  exists r. split; [easy|]. intros x' y' ?%Hnear. lra.
Qed.

(** A disc reaches both ways along every line through its centre. *)
Lemma near_both_ways x y P dx dy : near x y P ->
  exists t, 0 < t /\ P (x + t * dx) (y + t * dy) /\ P (x + - t * dx) (y + - t * dy).
Proof.
  intros (r & Hr & H). pose proof (sqrt_pos (real_norm D dx dy)).
  set (t := r / (sqrt (real_norm D dx dy) + 1)).
  assert (t * (sqrt (real_norm D dx dy) + 1) = r) by (subst t; field; lra). clearbody t.
  assert (0 < t) by nra. exists t. split; [easy|].
  split; apply H; replace (real_norm D _ _) with (t * t * real_norm D dx dy)
    by (unfold real_norm; ring); rewrite sqrt_mult_alt, sqrt_square; nra.
Qed.

Variable allowed : Z -> Prop.

Lemma face_of_locate p x y : face_of D allowed p (locate D x y) <-> member D allowed p /\
  near x y (fun x' y' => 0 < height D p x' y' /\ highest D allowed p x' y').
Proof.
  split; intros (Hp & r & Hr & H); (split; [easy|]); exists r; (split; [easy|]).
  - intros x' y'. rewrite <- (distance_locate D). intros [Hpos Hhighest]%H.
    split; [|intros q Hq]; rewrite <- !(height2_locate D allowed) by easy; auto.
  - intros zeta. destruct (locate_onto D zeta) as (x' & y' & ->).
    rewrite (distance_locate D). intros [Hpos Hhighest]%H.
    split; [|intros q Hq]; rewrite !(height2_locate D allowed) by easy; auto.
Qed.

(** A hemisphere that reaches a face inside the face's disc is that face: their
    difference is affine, of one sign on the disc, and zero at its centre. *)
Theorem face_is_unique p q x y :
  face_of D allowed q (locate D x y) -> member D allowed p -> highest D allowed p x y ->
  forall x' y', height D p x' y' = height D q x' y'.
Proof.
  intros [Hq Hnear]%face_of_locate Hp Hhighest x' y'.
  destruct (near_both_ways x y _ (x' - x) (y' - y) Hnear) as (t & Ht & [_ H1] & [_ H2]).
  specialize (H1 p Hp). specialize (H2 p Hp). specialize (Hhighest q Hq).
  set (gap x y := height D q x y - height D p x y).
  assert (forall s, gap (x + s * (x' - x)) (y + s * (y' - y)) = gap x y + s * (gap x' y' - gap x y))
    as Haffine by (intros; unfold gap, height, real_value, Rdiv; ring).
  pose proof (Haffine t) as E1. pose proof (Haffine (- t)) as E2.
  assert (gap x y = 0) as E0 by (unfold gap in *; lra). rewrite E0 in *.
  assert (t * gap x' y' = 0) as [|]%Rmult_integral; unfold gap in *; lra.
Qed.

End Faces.
