(** * The order of the cusps

    Vectors are ordered lexicographically, by (a + m, m, x, y). This stands for the values at a
    point P of upper half-space, high over 0, at which no two cusps tie.

    Exports [lower], with induction along it, and two notions for the point g⁻¹P: [under g A] says
    that it is under the hemisphere of the cusp A, and [higher g B A] that over it the hemisphere of
    B is higher than that of A. *)

From Coq Require Export Classical.
From Swancert Require Export Cusps.
Local Open Scope Z_scope.

(** A strict order has a least element in each finite set. *)
Lemma finite_minimum {A} (T : A -> A -> Prop) l : forall P : A -> Prop,
  (forall x, ~ T x x) -> (forall x y z, P x -> P y -> P z -> T x y -> T y z -> T x z) ->
  (forall x, P x -> In x l) -> (exists x, P x) -> exists y, P y /\ forall z, P z -> ~ T z y.
Proof.
  induction l as [|h l IH]; intros P Hstrict Htrans Hlisted [x Hx]; [now apply Hlisted in Hx|].
  destruct (classic (P h)) as [Hh | Hh].
  - destruct (classic (exists z, P z /\ T z h)) as [Hbelow | Hleast]; [|exists h; split; eauto].
    apply IH in Hbelow as (y & [Hy Hyh] & Hleast); [| easy | |].
    + exists y. split; [easy|]. intros z Hz Hzy. apply (Hleast z); eauto.
    + intros a b c [? _] [? _] [? _]. now apply Htrans.
    + intros z [[<- | ?]%Hlisted ?]; [now destruct (Hstrict h) | easy].
  - apply IH; eauto. intros z Hz. now destruct (Hlisted z Hz) as [<- | ?].
Qed.

Definition weight (u : vec) : Z := va u + vm u.

Definition is_positive (u : vec) : Prop :=
  0 < weight u \/ weight u = 0 /\ (0 < vm u \/ vm u = 0 /\ (0 < vx u \/ vx u = 0 /\ 0 < vy u)).

Definition not_negative (u : vec) : Prop := ~ is_positive (times (-1) u).

Definition lower (u v : vec) : Prop := is_positive (blend 1 v (-1) u).

Ltac order := cbv [lower not_negative is_positive weight] in *; vectors; lia.

Lemma positive_times k u : 0 < k -> is_positive (times k u) <-> is_positive u.
Proof.
  intros Hk. unfold is_positive, weight. vectors. rewrite <- Z.mul_add_distr_l.
  rewrite !Z.mul_pos_cancel_l, !Z.mul_eq_0 by easy. lia.
Qed.

Lemma not_negative_times k u : 0 <= k -> not_negative u -> not_negative (times k u).
Proof.
  intros Hk H. destruct (Z.eq_dec k 0) as [-> | ?]; [clear; order|]. unfold not_negative.
  rewrite times_times, Z.mul_comm, <- times_times, positive_times; [easy | lia].
Qed.

Lemma blend_as_sum j u k v : blend j u k v = blend 1 (times j u) 1 (times k v).
Proof. vectors. f_equal; ring. Qed.

Lemma lower_total u v : lower u v \/ u = v \/ lower v u.
Proof. rewrite <- same_vec_spec. unfold same_vec. rewrite !both, !Z.eqb_eq. order. Qed.

(** The hemisphere of A is where [depth A] is positive, and it has the height [depth A]/m. *)
Definition depth (A : vec) : vec := blend 1 infinity (-1) A.
Definition gap (A B : vec) : vec := blend (vm A) (depth B) (- vm B) (depth A).

Lemma gap_opposite A B : times (-1) (gap A B) = gap B A.
Proof. unfold gap, depth. vectors. f_equal; ring. Qed.

Section Order.
Context (D : Z) {HD : Imaginary D}.

Lemma infinity_is_least u : is_cusp D u -> ~ lower u infinity.
Proof.
  intros (Ha & Hm & Hweight & E) H. assert (vm u = 0) as Hzero by (clear E; order).
  destruct (zero_or_not (cross_term u)) as [[= ? ?] | ?%(norm_pos D)]; [clear E; order|].
  rewrite Hzero in E. lia.
Qed.

Lemma finitely_many_cusps bound : exists l, forall u, is_cusp D u -> weight u <= bound -> In u l.
Proof.
  exists (map (fun '(a, m, (x, y)) => Vec a x y m)
    (list_prod (list_prod (range 0 bound) (range 0 bound)) (disc D (bound * bound)))).
  intros [a x y m] (Ha & Hm & _ & E) H. unfold weight in H. vectors. apply in_map_iff.
  exists (a, m, (x, y)). split; [easy|].
  repeat apply in_prod; [apply in_range; lia.. | apply (in_disc D); rewrite <- E; clear E; nia].
Qed.

Theorem lower_induction (Q : vec -> Prop) :
  (forall u, is_cusp D u -> (forall v, is_cusp D v -> lower v u -> Q v) -> Q u) ->
  forall u, is_cusp D u -> Q u.
Proof.
  intros Hstep u Hu. apply NNPP. intros Hfalse. destruct (finitely_many_cusps (weight u)) as [l Hl].
  destruct (finite_minimum lower l (fun v => is_cusp D v /\ weight v <= weight u /\ ~ Q v))
    as (v & (Hv & Hweight & Hnot) & Hleast);
    [clear; intros; order | clear; intros x y z _ _ _; order | now intros ? (? & ? & _); auto |
     now exists u |].
  apply Hnot, Hstep; [easy|]. intros w Hw Hlower. apply NNPP. intros ?.
  apply (Hleast w); [|easy]. split; [easy | split; [clear - Hweight Hlower; order | easy]].
Qed.

(** ** The order as another vertex sees it *)

Variable g : matrix.

Definition positive_at (u : vec) : Prop := is_positive (moved D g u).
Definition not_negative_at (u : vec) : Prop := not_negative (moved D g u).
Definition under (A : vec) : Prop := positive_at (depth A).
Definition higher (B A : vec) : Prop := positive_at (gap A B).

Lemma positive_not_negative u : positive_at u -> not_negative_at u.
Proof. unfold positive_at, not_negative_at. generalize (moved D g u). clear. intros. order. Qed.

Lemma positive_blend i w j u k v : positive_at u -> not_negative_at v -> 0 < i -> 0 < j -> 0 <= k ->
  times i w = blend j u k v -> positive_at w.
Proof.
  intros Hu Hv Hi Hj Hk E. apply (positive_times i _ Hi).
  rewrite <- moved_times, E, moved_blend, blend_as_sum.
  apply (positive_times j _ Hj) in Hu. apply (not_negative_times k _ Hk) in Hv. revert Hu Hv.
  generalize (times j (moved D g u)) (times k (moved D g v)). clear. intros. order.
Qed.

Lemma not_negative_blend j u k v : not_negative_at u -> not_negative_at v -> 0 <= j -> 0 <= k ->
  not_negative_at (blend j u k v).
Proof.
  intros Hu Hv Hj Hk. unfold not_negative_at. rewrite moved_blend, blend_as_sum.
  apply (not_negative_times j _ Hj) in Hu. apply (not_negative_times k _ Hk) in Hv. revert Hu Hv.
  generalize (times j (moved D g u)) (times k (moved D g v)). clear. intros. order.
Qed.

Lemma not_negative_scaled k u : 0 < k -> not_negative_at (times k u) <-> not_negative_at u.
Proof.
  intros Hk. unfold not_negative_at, not_negative.
  now rewrite moved_times, times_times, Z.mul_comm, <- times_times, positive_times.
Qed.

Lemma not_higher B A : ~ higher B A <-> not_negative_at (gap B A).
Proof. unfold not_negative_at, not_negative. now rewrite <- moved_times, gap_opposite. Qed.

Lemma lower_under A : lower (moved D g A) (cusp_of D g) <-> under A.
Proof. unfold under, positive_at, depth. now rewrite moved_blend. Qed.

Lemma higher_strict A : ~ higher A A.
Proof.
  unfold higher, positive_at, gap. rewrite moved_blend. generalize (moved D g (depth A)). clear.
  intros. order.
Qed.

Lemma higher_trans C B A : 0 < vm A -> 0 < vm B -> 0 < vm C ->
  higher C B -> ~ higher A B -> higher C A.
Proof.
  intros HA HB HC H H'%not_higher.
  apply (positive_blend (vm B) _ (vm A) _ (vm C) _ H H'); [lia.. |].
  clear. unfold gap, depth. vectors. f_equal; ring.
Qed.

Lemma higher_one_way B A : higher B A -> ~ higher A B.
Proof. intros H. now apply not_higher, positive_not_negative. Qed.

Lemma under_higher A B : 0 < vm A -> 0 < vm B -> under A -> ~ higher A B -> under B.
Proof.
  intros HA HB H H'%not_higher. apply (positive_blend (vm A) _ (vm B) _ 1 _ H H'); [lia.. |].
  clear. unfold gap, depth. vectors. f_equal; ring.
Qed.

Context (G : matrix_group) (g_in_group : in_group D G g).

Lemma infinity_not_negative : not_negative_at infinity.
Proof.
  apply positive_not_negative. left. apply (cusp_of_is_cusp D G g g_in_group).
Qed.

(** No two hemispheres are equally high. *)
Lemma no_ties A B : is_cusp D A -> is_cusp D B -> 0 < vm A -> 0 < vm B ->
  ~ higher A B -> ~ higher B A -> A = B.
Proof.
  intros (_ & _ & _ & EA) (_ & _ & _ & EB) HA HB H%not_higher H'.
  assert (gap A B = times 0 (gap A B)) as E.
  { apply (moved_injective D G g _ _ g_in_group). rewrite moved_times. revert H H'.
    unfold not_negative_at, higher, positive_at. generalize (moved D g (gap A B)). clear. intros u.
    rewrite <- same_vec_spec. unfold same_vec. rewrite !both, !Z.eqb_eq. order. }
  clear H H' g_in_group. destruct A as [a x y m], B as [a' x' y' m'].
  pose proof (f_equal va E) as Ea. pose proof (f_equal vx E) as Ex. apply (f_equal vy) in E.
  unfold gap, depth in *. vectors.
  assert (m * x' = m' * x /\ m * y' = m' * y /\ m * (1 - a') = m' * (1 - a)) as (Hx & Hy & Ha)
    by (clear EA EB; lia). clear E Ex Ea.
  assert (m * a' = m' * a) as Ha'.
  { apply (Z.mul_reg_l _ _ (m * m')); [clear - HA HB; nia|].
    transitivity (norm D (m * x', m * y')); [|rewrite Hx, Hy; symmetry].
    - transitivity (m * m * (a' * m')); [ring | rewrite EB; cbn [norm]; ring].
    - transitivity (m' * m' * (a * m)); [ring | rewrite EA; cbn [norm]; ring]. }
  clear EA EB. assert (m = m') as <- by lia. f_equal; apply (Z.mul_reg_l _ _ m); lia.
Qed.

(** Among hemispheres whose radii are bounded below, one is highest. *)
Theorem highest_exists (P : vec -> Prop) bound first :
  (forall A, P A -> 0 < vm A <= bound /\ is_cusp D (moved D g A)) -> P first ->
  exists A, P A /\ forall B, P B -> ~ higher B A.
Proof.
  intros HP Hfirst. pose proof (HP _ Hfirst) as [Hm _].
  destruct (finitely_many_cusps
    (weight (cusp_of D g) + bound * Z.abs (weight (moved D g (depth first))))) as [l Hl].
  destruct (finite_minimum higher (map (moved D (matrix_inverse D g)) l)
    (fun A => P A /\ ~ higher first A)) as (A & [HA Hhigh] & Hbest).
  - apply higher_strict.
  - intros C B A [[[? _] _]%HP _] [[[? _] _]%HP _] [[[? _] _]%HP _] ? ?%higher_one_way.
    now apply (higher_trans C B A).
  - intros A [[HA Hcusp]%HP H%not_higher]. rewrite <- (moved_back D G g A g_in_group).
    apply in_map, Hl; [easy|]. unfold not_negative_at, gap in H. unfold depth at 1 in H.
    rewrite 2 moved_blend in H. fold (cusp_of D g) in H. revert H Hm HA.
    generalize (cusp_of D g) (moved D g A) (moved D g (depth first)) (vm first) (vm A). clear.
    intros u v w m m' H Hm Hm'.
    assert (m' * weight w <= m * (weight u - weight v)) as E by order. revert E.
    generalize (weight u) (weight v) (weight w). clear H. intros i j k E.
    assert (0 <= (m * bound - m') * Z.abs k /\ 0 <= m' * (Z.abs k + k)) as []
      by (clear E; split; apply Z.mul_nonneg_nonneg; nia).
    apply (Z.mul_le_mono_pos_l _ _ m); lia.
  - exists first. split; [easy | apply higher_strict].
  - exists A. split; [easy|]. intros B HB H. apply (Hbest B); [split; [easy|] | easy].
    apply higher_one_way, (higher_trans B A); try easy; now apply HP.
Qed.

End Order.
