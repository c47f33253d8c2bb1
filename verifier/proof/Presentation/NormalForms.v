(** * The first generators present the stabiliser of ∞

    A setting is [Standard] if it begins with [fixed_generators] and passes [check_stabiliser].
    Exports the words [shift_by t], [rotation] and [scalar], with [normal_form], which writes each
    fixing word in them. By [stabiliser_reached] and [stabiliser_faithful], the fixing words map
    isomorphically onto the stabiliser. *)

From Swancert Require Export Rules Cosets.
Local Open Scope Z_scope.

Class Standard {D : Z} {G : matrix_group} (setting : Setting D G) : Type := {
  fixed_is : fixed = first_pairing D G;
  first_generators : forall i, 0 <= i < fixed ->
    generator i = nth (Z.to_nat i) (fixed_generators D G) unit_matrix;
  written_relators : list powers;
  written_hold : forall r, In r written_relators -> spell r == [];
  stabiliser_checked : check_stabiliser D G fixed total written_relators = true;
}.

Definition shift_by (t : O_K) : word := power [Gen 0] (fst t) ++ power [Gen 1] (snd t).

Section NormalForms.
Context {D : Z} {HD : Imaginary D} {G : matrix_group} {setting : Setting D G}.
Context {is_standard : Standard setting}.
Add Ring O_K : (O_K_ring D).
Local Infix "**" := (matrix_mul D) (at level 40, left associativity).
Local Infix "=~" := (same_element D G) (at level 70).

Definition rotation : word := if has_rotation D G then [Gen 2] else [].
Definition scalar : word := if is_linear G then [Gen (scalar_number D G)] else [].
Definition shift_and_scale (t : O_K) (j : Z) : word := shift_by t ++ power scalar j.

Definition plain_number (i : Z) : Prop :=
  i = 0 \/ i = 1 \/ is_linear G = true /\ i = scalar_number D G.

Lemma fixed_numbers i : 0 <= i < fixed <-> plain_number i \/ has_rotation D G = true /\ i = 2.
Proof.
  rewrite fixed_is. unfold plain_number, first_pairing, scalar_number.
  destruct (has_rotation D G), (is_linear G); lia.
Qed.

Lemma scalar_is_plain : over plain_number scalar.
Proof. unfold scalar, plain_number. destruct (is_linear G); auto 6 with over. Qed.

Lemma shift_is_plain t : over plain_number (shift_by t).
Proof. unfold shift_by, plain_number. auto 6 with over. Qed.

Local Hint Resolve scalar_is_plain shift_is_plain : over.

Lemma plain_fixing w : over plain_number w -> fixing w.
Proof. intros H. apply (over_weaken _ _ _ H). intros i. rewrite fixed_numbers. auto. Qed.

Lemma shift_fixing t : fixing (shift_by t).
Proof. apply plain_fixing, shift_is_plain. Qed.

Lemma scalar_fixing : fixing scalar.
Proof. apply plain_fixing, scalar_is_plain. Qed.

Lemma rotation_fixing : fixing rotation.
Proof.
  unfold rotation. destruct (has_rotation D G) eqn:E; [|constructor].
  apply over_letter, fixed_numbers. auto.
Qed.

Local Hint Resolve shift_fixing scalar_fixing rotation_fixing : over.

(** ** What [check_stabiliser] gives *)

Lemma present_holds r : any (same_list same_number r) written_relators = true -> spell r == [].
Proof.
  intros (s & Hs & ->%(same_list_spec _ same_number_spec))%any_spec. now apply written_hold.
Qed.

Lemma scalar_period : power scalar (scalar_order D G) == [].
Proof.
  pose proof stabiliser_checked as (_ & [H _]%both)%both. unfold scalar.
  destruct (is_linear G) eqn:E; [|cbn; clear - E; now destruct G].
  apply both in H as [H%present_holds _]. now rewrite spell_cons, app_nil_r in H.
Qed.

Lemma scalar_central w : valid w -> commute relator scalar w.
Proof.
  apply commute_over. intros i Hi. pose proof stabiliser_checked as (_ & [H _]%both)%both.
  unfold scalar. destruct (is_linear G); [|now unfold commute].
  apply both in H as [_ H]. apply (all_between_sound _ _ _ i) in H; [|easy].
  apply either in H as [->%Z.eqb_eq | H]; [now unfold commute|]. unfold has in H.
  destruct (fetch i _) as [v|] eqn:E; [|easy]. clear H Hi. revert i v E. unfold commuting_with.
  apply (fold_invariant (holds (fun i _ => commute relator [Gen (scalar_number D G)] [Gen i])));
    [apply holds_leaf|].
  intros t [|p [|[i k] r]] Hr%written_hold Ht; try easy. destruct (same_list _ _ _) eqn:E; [|easy].
  apply (same_list_spec _ same_number_spec) in E. rewrite E in Hr.
  now apply holds_update, commutator_trivial.
Qed.

Lemma plain_commute u v : over plain_number u -> over plain_number v -> commute relator u v.
Proof.
  pose proof stabiliser_checked as [Hst%present_holds%(commutator_trivial _ 0 1) _]%both.
  intros Hu. apply commute_over. intros i Hi. apply commute_sym. revert Hu. apply commute_over.
  intros j Hj. assert (forall k, plain_number k -> commute relator scalar [Gen k]) as Hz
    by (intros; now apply scalar_central, fixing_valid, plain_fixing, over_letter).
  pose proof (Hz i Hi) as Hzi. pose proof (Hz j Hj) as Hzj. unfold scalar in Hzi, Hzj.
  destruct Hi as [-> | [-> | [E ->]]]; [| | now rewrite E in Hzj];
    (destruct Hj as [-> | [-> | [E ->]]]; [| | rewrite E in Hzi]); unfold commute in *; easy.
Qed.

(** ** The subgroup of the translations and the scalar *)

Definition plain (w : word) : Prop := exists t j, w == shift_and_scale t j.

Local Instance plain_equivalent : Proper (equivalent relator ==> iff) plain.
Proof. intros u v E. unfold plain. now setoid_rewrite E. Qed.

Lemma shift_add s t : shift_by (add s t) == shift_by s ++ shift_by t.
Proof.
  destruct s as [a b], t as [c d]. unfold shift_by. cbn [add fst snd].
  rewrite !power_add, <- !app_assoc. apply equivalent_product; [easy|].
  apply commute_in, plain_commute; unfold plain_number; auto 6 with over.
Qed.

Lemma shift_and_scale_add s j t k :
  shift_and_scale s j ++ shift_and_scale t k == shift_and_scale (add s t) (j + k).
Proof.
  unfold shift_and_scale. rewrite shift_add, power_add, <- !app_assoc.
  apply equivalent_product; [easy|]. apply commute_in, plain_commute; auto with over.
Qed.

Lemma plain_nil : plain [].
Proof. now exists (0, 0), 0. Qed.

Lemma plain_shift t : plain (shift_by t).
Proof. exists t, 0. symmetry. apply eq_subrelation, app_nil_r. exact _. Qed.

Lemma plain_app u v : plain u -> plain v -> plain (u ++ v).
Proof. intros (s & j & ->) (t & k & ->). do 2 eexists. apply shift_and_scale_add. Qed.

Lemma plain_inverse w : plain w -> plain (inverse w).
Proof.
  intros (t & j & ->). exists (opp t), (- j). symmetry. apply solve_right.
  rewrite shift_and_scale_add, Z.add_opp_diag_r. now replace (add t _) with (of_Z 0) by ring.
Qed.

Local Hint Resolve plain_nil plain_app plain_inverse : over.

Lemma plain_over w : over plain_number w -> plain w.
Proof.
  revert w. apply over_induction; auto with over.
  intros i [-> | [-> | [E ->]]]; [now exists (1, 0), 0 | now exists (0, 1), 0 |].
  exists (0, 0), 1. unfold shift_and_scale, scalar. now rewrite E.
Qed.

Lemma rotation_relators : has_rotation D G = true ->
  plain (power [Gen 2] (rotation_order D G)) /\
  plain [Gen 2; Gen 0; Inv 2] /\ plain [Gen 2; Gen 1; Inv 2].
Proof.
  intros E. pose proof stabiliser_checked as (_ & [_ H]%both)%both. rewrite E, !both in H.
  replace (power _ _) with (spell [(2, rotation_order D G)])
    by (rewrite spell_cons; apply app_nil_r).
  change [Gen 2; Gen 0; Inv 2] with (spell [(2, 1); (0, 1); (2, -1)]).
  change [Gen 2; Gen 1; Inv 2] with (spell [(2, 1); (1, 1); (2, -1)]).
  destruct H as (H0 & H1 & H2). split; [clear H1 H2; revert H0 | split; [revert H1 | revert H2]].
  all: intros (r & Hr%written_hold & H)%any_spec; destruct (after _ _ r) as [rest|] eqn:Er; [|easy];
    apply (after_sound _ same_number_spec) in Er as ->; rewrite spell_app in Hr;
    apply rotate_trivial, solve_right in Hr; rewrite Hr; apply plain_inverse, plain_over; revert H;
    apply (over_spell _ (fun i => 0 <=? i &&> i <? fixed &&> negb (i =? 2)));
    intros i; rewrite !both; intros Hi;
    (destruct (proj1 (fixed_numbers i)); [clear - Hi; lia | easy | exfalso; clear - Hi H; lia]).
Qed.

(** ** The rotation normalises that subgroup *)

Lemma rotation_period q : plain (power rotation (rotation_order D G * q)).
Proof.
  assert (plain (power rotation (rotation_order D G))) as H.
  { unfold rotation. destruct (has_rotation D G) eqn:E; [now apply rotation_relators|].
    rewrite power_nil. apply plain_nil. }
  induction q as [| q IH | q IH] using Z.peano_ind; [rewrite Z.mul_0_r; apply plain_nil | |].
  - rewrite Z.mul_succ_r, power_add. auto with over.
  - rewrite Z.mul_pred_r, <- Z.add_opp_r, power_add, power_opp. auto with over.
Qed.

Let normalises (u : word) : Prop := forall w, plain w -> plain (u ++ w ++ inverse u).

Lemma rotation_normalises : normalises rotation.
Proof.
  intros w (t & j & ->). assert (over plain_number (shift_and_scale t j)) as H
    by (unfold shift_and_scale; auto with over).
  revert H. generalize (shift_and_scale t j). apply over_induction.
  - cbn [app]. rewrite inverse_right. apply plain_nil.
  - intros u v Hu Hv. generalize (plain_app _ _ Hu Hv). now rewrite <- !app_assoc, inverse_left_in.
  - intros u H%plain_inverse. now rewrite !inverse_app, inverse_twice, <- app_assoc in H.
  - intros i Hi. pose proof (plain_over _ (over_letter _ (Gen i) Hi)) as Hplain.
    destruct Hi as [Hi | [Hi | [E ->]]].
    1, 2: subst i; unfold rotation; destruct (has_rotation D G) eqn:E;
      [now apply rotation_relators | easy].
    pose proof (scalar_central _ (fixing_valid _ rotation_fixing)) as H. unfold scalar in H.
    rewrite E in H. now rewrite <- (commute_in _ _ _ _ H), inverse_right.
Qed.

Lemma past_rotation k w :
  plain w -> exists p, plain p /\ power rotation k ++ w == p ++ power rotation k.
Proof.
  enough (normalises (power rotation k)) as H.
  { intros Hw%H. eexists. split; [exact Hw|]. now rewrite <- !app_assoc, inverse_left, app_nil_r. }
  assert (forall u v uv, uv == u ++ v -> normalises u -> normalises v -> normalises uv) as Happ.
  { intros u v uv E Hu Hv p H%Hv%Hu. rewrite E, inverse_app. now rewrite <- !app_assoc in *. }
  destruct (orders_positive D G) as [Hm _]. rewrite (Z.div_mod k (rotation_order D G)) by lia.
  apply (Happ _ _ _ (power_add _ _ _ _)); [intros p; auto using rotation_period with over|].
  apply (natlike_ind (fun i => normalises (power rotation i))); [| | now apply Z.mod_pos_bound].
  - intros p. cbn. now rewrite app_nil_r.
  - intros i _. apply (Happ _ _ _ (power_succ _ _ _)), rotation_normalises.
Qed.

Lemma rotation_last h :
  fixing h -> exists p, plain p /\ h == p ++ power rotation (exponent_sum 2 h).
Proof.
  revert h. apply over_induction.
  - exists []. split; [apply plain_nil | easy].
  - intros u v (p & Hp & Eu) (q & Hq & Ev). rewrite exponent_sum_app.
    destruct (past_rotation (exponent_sum 2 u) q Hq) as (q' & Hq' & E). exists (p ++ q').
    split; [auto with over|]. etransitivity; [exact (equivalent_product _ _ _ _ _ Eu Ev)|].
    now rewrite power_add, <- app_assoc, (app_assoc _ q), E, <- !app_assoc.
  - intros u (p & Hp%plain_inverse & Eu). rewrite exponent_sum_inverse.
    destruct (past_rotation (- exponent_sum 2 u) _ Hp) as (q & Hq & E). exists q. split; [easy|].
    now rewrite <- E, power_opp, <- inverse_app, <- Eu.
  - intros i [Hi | [E ->]]%fixed_numbers.
    + exists [Gen i]. split; [now apply plain_over, over_letter|]. unfold rotation.
      unfold plain_number, scalar_number in Hi.
      destruct (has_rotation D G); [|now rewrite power_nil].
      now destruct Hi as [-> | [-> | [_ ->]]].
    + exists []. split; [apply plain_nil|]. unfold rotation. now rewrite E.
Qed.

Theorem normal_form h : fixing h -> exists t j, 0 <= j < scalar_order D G /\
  h == shift_and_scale t j ++ power rotation (exponent_sum 2 h mod rotation_order D G).
Proof.
  intros (p & Hp & E)%rotation_last. destruct (orders_positive D G) as [Hm Hn].
  set (k := exponent_sum 2 h) in *. clearbody k.
  rewrite (Z.div_mod k (rotation_order D G)), power_add, app_assoc in E by lia.
  destruct (plain_app _ _ Hp (rotation_period (k / rotation_order D G))) as (t & j & E').
  exists t, (j mod scalar_order D G). split; [now apply Z.mod_pos_bound|]. rewrite E, E'.
  unfold shift_and_scale. rewrite (Z.div_mod j (scalar_order D G)) at 1 by lia.
  now rewrite (power_period _ _ _ _ _ scalar_period).
Qed.

(** ** The values of these words *)

Lemma ev_repeat w (f : nat -> matrix) k : f O = unit_matrix -> (forall k, f (S k) = ev w ** f k) ->
  ev (concat (repeat w k)) = f k.
Proof.
  intros H0 H. induction k as [|k IH]; [easy|]. cbn [repeat concat]. now rewrite ev_app, IH.
Qed.

Lemma inverse_translation t : matrix_inverse D (translation t) = translation (opp t).
Proof.
  rewrite inverse_adjugate. cbn [translation matrix_det adjugate].
  replace (add _ _) with (of_Z 1) by ring. replace (conjugate D _) with (of_Z 1) by identity.
  now rewrite multiple_one.
Qed.

Lemma ev_translation i t k : generator i = translation t ->
  ev (power [Gen i] k) = translation (mul D (of_Z k) t).
Proof.
  intros E. unfold power. destruct (Z.ltb_spec k 0).
  - rewrite (ev_repeat _ (fun k => translation (mul D (of_Z (- Z.of_nat k)) t)));
      [do 3 f_equal; lia | cbv [translation unit_matrix]; f_equal; identity | intros j].
    change (ev _) with (matrix_inverse D (generator i) ** unit_matrix).
    rewrite E, (mul_unit_matrix D), inverse_translation, Nat2Z.inj_succ, <- Z.add_1_r,
      <- translation_add.
    f_equal. identity.
  - rewrite (ev_repeat _ (fun k => translation (mul D (of_Z (Z.of_nat k)) t)));
      [do 3 f_equal; lia | cbv [translation unit_matrix]; f_equal; identity | intros j].
    unfold ev. rewrite evaluate_generator, E, Nat2Z.inj_succ, <- Z.add_1_r, <- translation_add.
    f_equal. identity.
Qed.

Lemma ev_shift t : ev (shift_by t) = translation t.
Proof.
  pose proof fixed_count. unfold shift_by.
  rewrite ev_app, (ev_translation 0 (1, 0)), (ev_translation 1 (0, 1)), <- translation_add
    by (apply first_generators; lia).
  f_equal. identity.
Qed.

Lemma ev_diagonal w a d k : ev w = diagonal a d -> 0 <= k ->
  ev (power w k) = diagonal (raised D a k) (raised D d k).
Proof.
  intros E Hk. unfold power, raised.
  rewrite (proj2 (Z.ltb_ge k 0)), Zabs2Nat.abs_nat_nonneg by easy.
  apply (ev_repeat w (fun k => diagonal (Nat.iter k _ _) (Nat.iter k _ _))); [easy|].
  intros j. rewrite E. cbv [diagonal matrix_mul].
  change (Nat.iter (S j) ?f ?x) with (f (Nat.iter j f x)).
  f_equal; ring.
Qed.

Lemma ev_rotation : ev rotation = diagonal (rotation_top D G) (rotation_bottom D G).
Proof.
  unfold rotation. destruct (has_rotation D G) eqn:E.
  - unfold ev. rewrite evaluate_generator, first_generators by (apply fixed_numbers; auto).
    unfold fixed_generators. now rewrite E.
  - unfold rotation_bottom, rotation_top. rewrite E. destruct (is_special G); [|easy].
    now replace (conjugate D _) with (of_Z 1) by identity.
Qed.

Lemma ev_scalar : ev scalar = diagonal (scalar_entry D G) (scalar_entry D G).
Proof.
  unfold scalar. destruct (is_linear G) eqn:E; [|cbn; clear - E; now destruct G]. unfold ev.
  rewrite evaluate_generator, first_generators by (apply fixed_numbers; unfold plain_number; auto).
  unfold fixed_generators, scalar_number. rewrite E. now destruct (has_rotation D G).
Qed.

Lemma ev_normal t i j : 0 <= i -> 0 <= j -> ev (shift_and_scale t j ++ power rotation i)
  = Matrix (top_entry D G i j) (mul D t (bottom_entry D G i j)) (of_Z 0) (bottom_entry D G i j).
Proof.
  intros Hi Hj. unfold shift_and_scale.
  rewrite !ev_app, ev_shift, (ev_diagonal _ _ _ j ev_scalar), (ev_diagonal _ _ _ i ev_rotation)
    by easy.
  cbv [translation diagonal matrix_mul top_entry bottom_entry]. f_equal; ring.
Qed.

Lemma carry_shift t u : carry (shift_by t) u = slide D t u.
Proof.
  unfold carry. rewrite ev_shift. unfold translation.
  rewrite (moved_triangular D) by apply norm_of_Z.
  rewrite mul_conjugate, norm_of_Z, spin_one. f_equal. identity.
Qed.

Lemma multiplier_reached unit : In unit (multipliers D G) ->
  exists h, fixing h /\ forall u, carry h u = spin D unit u.
Proof.
  intros (i & <- & [Hi _]%in_range)%in_map_iff. exists (power rotation i).
  pose proof (fixing_power _ i rotation_fixing) as H. split; [easy|]. intros u.
  apply fixing_triangular in H. unfold carry. rewrite (ev_diagonal _ _ _ i ev_rotation Hi) in *.
  unfold diagonal. rewrite (moved_triangular D) by apply H.
  replace (mul D (of_Z 0) _) with (of_Z 0) by ring. apply slide_zero.
Qed.

(** ** The stabiliser *)

Theorem stabiliser_faithful h : fixing h -> ev h =~ unit_matrix -> h == [].
Proof.
  intros (t & j & Hj & ->)%normal_form.
  generalize (Z.mod_pos_bound (exponent_sum 2 h) _ (proj1 (orders_positive D G))).
  generalize (exponent_sum 2 h mod rotation_order D G). intros i Hi. rewrite ev_normal by easy.
  intros E. pose proof (same_proportional _ _ _ _ E) as (c & d & Hc & _ & E').
  cbn [multiple unit_matrix] in E'. injection E' as Etop Et _ Ebottom.
  destruct (diagonals_distinct D G i j Hi Hj) as [-> ->].
  - apply (mul_cancel D c); [easy | now rewrite Etop].
  - intros Hlinear. rewrite same_element_cases, Hlinear in E. now injection E.
  - replace t with (of_Z 0); [easy|]. apply (mul_cancel D c); [easy|].
    change (bottom_entry D G 0 0) with (mul D (of_Z 1) (of_Z 1)) in Et.
    transitivity (mul D d (of_Z 0)); [|rewrite <- Et]; ring.
Qed.

Lemma triangular_reached g : triangular D g -> in_group D G g -> exists h, fixing h /\ ev h =~ g.
Proof.
  destruct g as [a b c d]. intros (-> & Ha & Hd) Hg%in_group_cases; [|easy].
  destruct (diagonals_reached D G a d Ha Hd) as (i & j & Hi & Hj & H).
  { intros E. rewrite E in Hg. rewrite <- Hg. cbn [matrix_det]. ring. }
  set (h := shift_and_scale (mul D b (conjugate D d)) j ++ power rotation i). exists h.
  assert (fixing h) as Hh by (unfold h, shift_and_scale; auto with over). split; [easy|].
  apply fixing_triangular in Hh. unfold h in *. rewrite ev_normal in * by easy.
  assert (forall x, mul D d (mul D (mul D b (conjugate D d)) x) = mul D x b) as E.
  { intros x. transitivity (mul D (mul D d (conjugate D d)) (mul D x b));
      [|rewrite mul_conjugate, Hd]; ring. }
  assert (d <> of_Z 0) by (apply (nonzero_norm D); lia).
  rewrite same_element_cases. destruct (is_linear G).
  - destruct H as [-> ->]. f_equal. now apply (mul_cancel D d).
  - exists d, (bottom_entry D G i j). destruct Hh as (_ & _ & Hh).
    repeat split; [easy | apply (nonzero_norm D); lia |].
    cbn [multiple]. rewrite H, E. f_equal; ring.
Qed.

(** In the extended group, a matrix that fixes ∞ is a multiple of one over O with unit diagonal. *)
Lemma scaled_triangular a b d k : has_scale D (Matrix a b (of_Z 0) d) k ->
  exists g, triangular D g /\ proportional D g (Matrix a b (of_Z 0) d).
Proof.
  intros (Hk & E & H). cbn [matrix_det] in E. replace (add _ _) with (mul D a d) in E by ring.
  destruct (H a d) as [u Eu], (H b d) as [t Et], (H d d) as [v Ev], (H a a) as [s Es];
    try (cbn; tauto).
  clear H. assert (norm D u = 1) as Hu.
  { apply (f_equal (norm D)) in Eu. rewrite !norm_mul, norm_conjugate, norm_of_Z in Eu.
    rewrite norm_mul in E. apply (Z.mul_reg_l _ _ (k * k)); [nia | lia]. }
  assert (norm D d = k) as Hd.
  { rewrite mul_conjugate in Ev, Es. apply (f_equal fst) in Ev, Es. rewrite norm_mul in E.
    pose proof (norm_nonneg D d) as Hd. revert Ev Es E Hd. generalize (norm D a) (norm D d).
    destruct v as [v v'], s as [s s']. cbv [mul of_Z fst]. clear - Hk. intros x y Ev Es E Hd.
    assert (y = k * v /\ x = k * s) as [-> ->] by lia.
    assert (v * s = 1) as [-> _]%Z.eq_mul_1_nonneg;
      [apply (Z.mul_reg_l _ _ (k * k)); [nia | lia] | lia | clear E; nia]. }
  exists (Matrix u t (of_Z 0) (of_Z 1)). split; [repeat split; [easy | apply norm_of_Z]|].
  exists (of_Z k), (conjugate D d). repeat split; [intros [= ->]; lia | |].
  - apply (nonzero_norm D). rewrite norm_conjugate. lia.
  - cbn [multiple]. rewrite <- Eu, <- Et, <- Hd, <- mul_conjugate. f_equal; ring.
Qed.

Theorem stabiliser_reached g : in_group D G g -> vm (cusp_of D g) = 0 ->
  exists h, fixing h /\ ev h =~ g.
Proof.
  intros Hg Hm. destruct (in_group_scale D G g Hg) as [k Hk].
  pose proof (f_equal vm (cusp_column D g k Hk)) as Hc. cbn [times vm] in Hc. rewrite Hm in Hc.
  destruct g as [a b c d]. cbn [hermitian first_column vm] in Hc.
  destruct (zero_or_not c) as [-> | ?%(norm_pos D)]; [|lia]. destruct (is_extended G) eqn:E.
  - apply scaled_triangular in Hk as (g & Htriangular & Hsame).
    destruct (triangular_reached g Htriangular) as (h & Hh & Eh).
    + apply (in_group_cases D). rewrite E.
      replace (is_special G) with false by (clear - E; now destruct G).
      exists 1. now apply scale_one, triangular_scale.
    + exists h. split; [easy|]. rewrite Eh, same_element_cases.
      now replace (is_linear G) with false by (clear - E; now destruct G).
  - apply triangular_reached; [|easy]. apply (unit_determinant D G _ E) in Hg.
    cbn [matrix_det] in Hg.
    replace (add _ _) with (mul D a d) in Hg by ring. rewrite norm_mul in Hg.
    split; [easy|]. now apply Z.eq_mul_1_nonneg; [apply (norm_nonneg D)|].
Qed.

End NormalForms.

#[export] Hint Resolve shift_fixing scalar_fixing rotation_fixing : over.
