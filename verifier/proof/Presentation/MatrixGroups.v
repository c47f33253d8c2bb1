(** * The five groups of matrices

    Exports the group laws for [in_group] and [same_element], the test [is_trivial], and that
    [evaluate] is a homomorphism. [has_scale g k] says that |det g| = k divides the product of each
    entry with the conjugate of each entry. Every element has a scale, which is 1 outside the
    extended group. *)

From Swancert Require Export Matrices Words.
Local Open Scope Z_scope.

Definition same_number '((a, b) : O_K) '((c, d) : O_K) : bool := a =? c &&> b =? d.

Lemma same_number_spec x y : same_number x y = true <-> x = y.
Proof. destruct x, y. cbn. rewrite both, !Z.eqb_eq. symmetry. apply pair_equal_spec. Qed.

Definition entries_of '(Matrix a b c d) : list O_K := [a; b; c; d].

(** The two groups in which the scalars count. *)
Definition is_linear (G : matrix_group) : bool := match G with SL2 | GL2 => true | _ => false end.
Definition is_special (G : matrix_group) : bool := match G with SL2 | PSL2 => true | _ => false end.
Definition is_extended (G : matrix_group) : bool :=
  match G with Extended_Bianchi => true | _ => false end.

Section MatrixGroups.
Context (D : Z) {HD : Imaginary D}.
Add Ring O_K : (O_K_ring D).
Local Infix "**" := (matrix_mul D) (at level 40, left associativity).

Lemma minus_one x : mul D (of_Z (-1)) x = opp x.
Proof. identity. Qed.

Lemma of_Z_mul j k : of_Z (j * k) = mul D (of_Z j) (of_Z k).
Proof. identity. Qed.

Lemma conjugate_add x y : conjugate D (add x y) = add (conjugate D x) (conjugate D y).
Proof. identity. Qed.

Lemma conjugate_mul x y : conjugate D (mul D x y) = mul D (conjugate D x) (conjugate D y).
Proof. identity. Qed.

Lemma norm_conjugate x : norm D (conjugate D x) = norm D x.
Proof. identity. Qed.

Lemma nonzero_norm x : x <> of_Z 0 <-> 0 < norm D x.
Proof. split; [apply (norm_pos D)|]. intros H ->. now rewrite norm_of_Z in H. Qed.

Lemma mul_nonzero x y : x <> of_Z 0 -> y <> of_Z 0 -> mul D x y <> of_Z 0.
Proof. rewrite !nonzero_norm, norm_mul. nia. Qed.

Lemma mul_cancel k x y : k <> of_Z 0 -> mul D k x = mul D k y -> x = y.
Proof.
  intros Hk E. destruct (zero_or_not (sub x y)) as [H | H].
  - transitivity (add y (sub x y)); [|rewrite H]; ring.
  - destruct (mul_nonzero _ _ Hk H). transitivity (sub (mul D k x) (mul D k y)); [|rewrite E]; ring.
Qed.

Ltac matrices :=
  repeat match goal with g : matrix |- _ => destruct g end;
  cbv [matrix_inverse matrix_det multiple matrix_mul unit_matrix adjugate]; rewrite ?minus_one.

Lemma det_mul g h : matrix_det D (g ** h) = mul D (matrix_det D g) (matrix_det D h).
Proof. matrices. ring. Qed.

Lemma det_multiple k g : matrix_det D (multiple D k g) = mul D (mul D k k) (matrix_det D g).
Proof. matrices. ring. Qed.

Lemma det_adjugate g : matrix_det D (adjugate g) = matrix_det D g.
Proof. matrices. ring. Qed.

Lemma det_unit : matrix_det D unit_matrix = of_Z 1.
Proof. matrices. ring. Qed.

Lemma mul_unit_matrix g : g ** unit_matrix = g.
Proof. matrices. f_equal; ring. Qed.

Lemma multiple_one g : multiple D (of_Z 1) g = g.
Proof. matrices. f_equal; ring. Qed.

Lemma multiple_twice j k g : multiple D j (multiple D k g) = multiple D (mul D j k) g.
Proof. matrices. f_equal; ring. Qed.

Lemma multiple_mul j k g h : multiple D (mul D j k) (g ** h) = multiple D j g ** multiple D k h.
Proof. matrices. f_equal; ring. Qed.

Lemma inverse_adjugate g :
  matrix_inverse D g = multiple D (conjugate D (matrix_det D g)) (adjugate g).
Proof. now matrices. Qed.

Lemma inverse_products g : let scalar := multiple D (of_Z (norm D (matrix_det D g))) unit_matrix in
  g ** matrix_inverse D g = scalar /\ matrix_inverse D g ** g = scalar.
Proof.
  rewrite inverse_adjugate, <- mul_conjugate. generalize (conjugate D (matrix_det D g)). intros k.
  matrices. split; f_equal; ring.
Qed.

(** ** Scales *)

Definition has_scale (g : matrix) (k : Z) : Prop :=
  0 < k /\ norm D (matrix_det D g) = k * k /\
  forall x y, In x (entries_of g) -> In y (entries_of g) ->
    divides D (of_Z k) (mul D x (conjugate D y)).

Lemma scale_one g : norm D (matrix_det D g) = 1 -> has_scale g 1.
Proof. repeat split; [easy|]. intros x y _ _. exists (mul D x (conjugate D y)). ring. Qed.

Lemma scale_mul g h j k : has_scale g j -> has_scale h k -> has_scale (g ** h) (j * k).
Proof.
  intros (Hj & Ej & Hg) (Hk & Ek & Hh). split; [nia|].
  split; [rewrite det_mul, norm_mul, Ej, Ek; ring|].
  assert (forall x, In x (entries_of (g ** h)) -> exists p q r s,
    x = add (mul D p r) (mul D q s) /\
    In p (entries_of g) /\ In q (entries_of g) /\ In r (entries_of h) /\ In s (entries_of h)) as H.
  { clear. destruct g, h. cbn [matrix_mul entries_of].
    intros x [<- | [<- | [<- | [<- | []]]]]; do 4 eexists; (split; [reflexivity | cbn; tauto]). }
  intros x y (p & q & r & s & -> & Hp & Hq & Hr & Hs)%H
    (p' & q' & r' & s' & -> & Hp' & Hq' & Hr' & Hs')%H.
  destruct (Hg p p' Hp Hp') as [a Ea], (Hg p q' Hp Hq') as [b Eb], (Hg q p' Hq Hp') as [c Ec],
    (Hg q q' Hq Hq') as [d Ed], (Hh r r' Hr Hr') as [a' Ea'], (Hh r s' Hr Hs') as [b' Eb'],
    (Hh s r' Hs Hr') as [c' Ec'], (Hh s s' Hs Hs') as [d' Ed'].
  exists (add (add (mul D a a') (mul D b b')) (add (mul D c c') (mul D d d'))).
  rewrite of_Z_mul, conjugate_add, !conjugate_mul.
  set (term p p' r r' := mul D (mul D p (conjugate D p')) (mul D r (conjugate D r'))).
  transitivity (add (add (term p p' r r') (term p q' r s'))
    (add (term q p' s r') (term q q' s s')));
    unfold term; [|rewrite Ea, Eb, Ec, Ed, Ea', Eb', Ec', Ed']; ring.
Qed.

Lemma scale_multiple c g k : c <> of_Z 0 -> has_scale g k ->
  has_scale (multiple D c g) (norm D c * k).
Proof.
  intros Hc%nonzero_norm (Hk & Ek & Hg). split; [nia|].
  split; [rewrite det_multiple, !norm_mul, Ek; ring|].
  replace (entries_of (multiple D c g)) with (map (mul D c) (entries_of g)) by now destruct g.
  intros ? ? (x & <- & Hx)%in_map_iff (y & <- & Hy)%in_map_iff. destruct (Hg x y Hx Hy) as [q E].
  exists q. rewrite of_Z_mul, <- mul_conjugate, conjugate_mul.
  transitivity (mul D (mul D c (conjugate D c)) (mul D x (conjugate D y))); [|rewrite E]; ring.
Qed.

Lemma scale_adjugate g k : has_scale g k -> has_scale (adjugate g) k.
Proof.
  intros (Hk & Ek & Hg). repeat split; [easy | now rewrite det_adjugate |].
  assert (forall x, In x (entries_of (adjugate g)) ->
            exists sign p, x = mul D sign p /\ In p (entries_of g)) as H.
  { clear - HD. destruct g as [a b c d]. intros x [<- | [<- | [<- | [<- | []]]]];
      [exists (of_Z 1), d | exists (opp (of_Z 1)), b | exists (opp (of_Z 1)), c |
       exists (of_Z 1), a]; (split; [ring | cbn; tauto]). }
  intros ? ? (s & x & -> & Hx)%H (t & y & -> & Hy)%H. destruct (Hg x y Hx Hy) as [q E].
  exists (mul D (mul D s (conjugate D t)) q). rewrite conjugate_mul.
  transitivity (mul D (mul D s (conjugate D t)) (mul D x (conjugate D y))); [|rewrite E]; ring.
Qed.

(** ** The group laws *)

Variable G : matrix_group.
Local Infix "=~" := (same_element D G) (at level 70).

Lemma in_group_cases g : in_group D G g <->
  if is_special G then matrix_det D g = of_Z 1
  else if is_extended G then exists k, has_scale g k else norm D (matrix_det D g) = 1.
Proof.
  destruct g as [a b c d], G; cbn [in_group is_special is_extended];
    try easy; try apply (unit_norm D).
  unfold has_scale. rewrite mul_conjugate.
  split; intros (k & Hk & E & H); exists k; (split; [easy | split; [|exact H]]);
    [apply (f_equal fst E) | now rewrite E].
Qed.

Lemma unit_determinant g : is_extended G = false -> in_group D G g -> norm D (matrix_det D g) = 1.
Proof.
  rewrite in_group_cases. intros ->. destruct (is_special G); [intros ->; apply norm_of_Z | easy].
Qed.

Lemma in_group_scale g : in_group D G g -> exists k, has_scale g k.
Proof.
  destruct (is_extended G) eqn:E; [rewrite in_group_cases; now destruct G|].
  eauto using scale_one, unit_determinant.
Qed.

Lemma in_group_det_one g : matrix_det D g = of_Z 1 -> in_group D G g.
Proof.
  intros E. assert (norm D (matrix_det D g) = 1) by (rewrite E; apply norm_of_Z).
  apply in_group_cases. destruct (is_special G), (is_extended G); eauto using scale_one.
Qed.

Lemma in_group_mul g h : in_group D G g -> in_group D G h -> in_group D G (g ** h).
Proof.
  rewrite !in_group_cases, det_mul, norm_mul. destruct (is_special G); [intros -> ->; ring|].
  destruct (is_extended G); [|now intros -> ->]. intros [j Hg] [k Hh]. eauto using scale_mul.
Qed.

Lemma in_group_inverse g : in_group D G g -> in_group D G (matrix_inverse D g).
Proof.
  rewrite !in_group_cases, inverse_adjugate, det_multiple, det_adjugate, !norm_mul, norm_conjugate.
  destruct (is_special G); [intros ->; identity|]. destruct (is_extended G); [|now intros ->].
  intros [k H]. eexists. apply scale_multiple, scale_adjugate, H.
  destruct H as (Hk & E & _). rewrite nonzero_norm, norm_conjugate. nia.
Qed.

Definition proportional (g h : matrix) : Prop :=
  exists j k, j <> of_Z 0 /\ k <> of_Z 0 /\ multiple D j g = multiple D k h.

Lemma same_element_cases : same_element D G = if is_linear G then eq else proportional.
Proof. now destruct G. Qed.

Lemma same_proportional g h : g =~ h -> proportional g h.
Proof.
  rewrite same_element_cases. destruct (is_linear G); [intros ->; now exists (1, 0), (1, 0) | easy].
Qed.

#[export] Instance same_element_equivalence : Equivalence (same_element D G).
Proof.
  rewrite same_element_cases. destruct (is_linear G); [exact eq_equivalence | split].
  - intros g. now exists (1, 0), (1, 0).
  - intros g h (j & k & ? & ? & ?). now exists k, j.
  - intros f g h (j & k & ? & ? & E) (j' & k' & ? & ? & E'). exists (mul D j' j), (mul D k k').
    repeat split; try now apply mul_nonzero.
    rewrite <- !multiple_twice, E, <- E', !multiple_twice. f_equal. ring.
Qed.

#[export] Instance matrix_mul_same :
  Proper (same_element D G ==> same_element D G ==> same_element D G) (matrix_mul D).
Proof.
  rewrite same_element_cases. destruct (is_linear G); [now intros ? ? -> ? ? ->|].
  intros g g' (j & j' & ? & ? & E) h h' (k & k' & ? & ? & E'). exists (mul D j k), (mul D j' k').
  repeat split; try now apply mul_nonzero. now rewrite !multiple_mul, E, E'.
Qed.

Lemma multiple_same k g : is_linear G = false -> k <> of_Z 0 -> multiple D k g =~ g.
Proof.
  rewrite same_element_cases. intros -> Hk. exists (of_Z 1), k. now rewrite multiple_one.
Qed.

Lemma inverse_cancels g : in_group D G g ->
  g ** matrix_inverse D g =~ unit_matrix /\ matrix_inverse D g ** g =~ unit_matrix.
Proof.
  intros Hg. destruct (inverse_products g) as [-> ->]. destruct (is_linear G) eqn:E.
  - rewrite unit_determinant, multiple_one; [easy | now destruct G | easy].
  - apply in_group_scale in Hg as (k & Hk & -> & _).
    split; (apply multiple_same; [easy|]); intros [= H]; nia.
Qed.

Definition is_trivial '(Matrix a b c d) : bool :=
  same_number b (of_Z 0) &&> same_number c (of_Z 0) &&> same_number a d &&>
  if is_linear G then same_number a (of_Z 1) else negb (same_number a (of_Z 0)).

Lemma is_trivial_sound g : is_trivial g = true -> g =~ unit_matrix.
Proof.
  destruct g as [a b c d]. unfold is_trivial. rewrite !both, !same_number_spec.
  intros (-> & -> & <- & H). destruct (is_linear G) eqn:E; [now apply same_number_spec in H as ->|].
  rewrite negb_true_iff, <- not_true_iff_false, same_number_spec in H.
  rewrite <- (multiple_same a unit_matrix E H). apply eq_subrelation; [exact _|].
  cbn [multiple unit_matrix]. f_equal; ring.
Qed.

(** ** Words *)

Variable generator : Z -> matrix.
Local Notation ev := (evaluate D generator).

Lemma evaluate_app u v : ev (u ++ v) = ev u ** ev v.
Proof.
  induction u as [|x u IH]; [symmetry; apply unit_matrix_mul|].
  unfold evaluate in *. cbn [app fold_right]. now rewrite IH, matrix_mul_assoc.
Qed.

Lemma evaluate_generator i : ev [Gen i] = generator i.
Proof. apply mul_unit_matrix. Qed.

Hypothesis generators_in_group : forall i, in_group D G (generator i).

Lemma evaluate_in_group w : in_group D G (ev w).
Proof.
  induction w as [|x w IH]; [apply in_group_det_one, det_unit|].
  apply in_group_mul; [destruct x|]; auto using in_group_inverse.
Qed.

Lemma evaluate_equivalent (relator : word -> Prop) u v :
  (forall r, relator r -> ev r =~ unit_matrix) -> equivalent relator u v -> ev u =~ ev v.
Proof.
  intros H. induction 1 as [| | | | |u v w _ E _ E' | u u' v v' _ E _ E'];
    [now apply H | | | easy | easy | now rewrite E | now rewrite !evaluate_app, E, E'].
  all: cbn [evaluate fold_right]; rewrite mul_unit_matrix; now apply inverse_cancels.
Qed.

Lemma evaluate_inverse w : ev (inverse w) ** ev w =~ unit_matrix.
Proof.
  rewrite <- evaluate_app. now apply (evaluate_equivalent (fun _ => False) _ []), inverse_left.
Qed.

End MatrixGroups.
