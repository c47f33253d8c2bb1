(** * A raw presentation that passes the rules presents the group

    Exports [raw_sound], which also gives the relations of the scalar that the moves may use. *)

From Swancert Require Export Letters Tietze.
Local Open Scope Z_scope.

Section RawSound.
Context (D : Z) {HD : Imaginary D} (G : matrix_group).

Lemma is_element_sound ideals g : is_element D G ideals g = true -> in_group D G g.
Proof.
  unfold is_element. rewrite (in_group_cases D). cbv zeta.
  destruct (is_special G); [apply same_number_spec|]. destruct (is_extended G); [|apply Z.eqb_eq].
  generalize (Z.sqrt (norm D (matrix_det D g))). intros k. rewrite !both, all_spec.
  intros (Hk%Z.ltb_lt & E%Z.eqb_eq & _ & H). exists k. do 2 (split; [easy|]). intros x y Hx%H Hy.
  apply all_spec with (2 := Hy) in Hx. destruct (mul D x _) as [a b].
  rewrite both, !Z.eqb_eq, !Z.mod_divide in Hx by lia. destruct Hx as [[a' ->] [b' ->]].
  exists (a', b'). identity.
Qed.

Lemma fixed_generator_count : first_pairing D G = Z.of_nat (length (fixed_generators D G)).
Proof.
  unfold first_pairing, scalar_number, fixed_generators.
  now destruct (has_rotation D G), (is_linear G).
Qed.

Lemma fixed_are_triangular g : In g (fixed_generators D G) -> triangular D g.
Proof.
  pose proof (fixed_entries_are_units D G) as H. cbn [all] in H. rewrite !both, !Z.eqb_eq in H.
  unfold fixed_generators. rewrite !in_app_iff.
  intros [[<- | [<- | []]] | [Hg | Hg]]; [apply triangular_translation.. | |].
  - destruct (has_rotation D G); [|easy]. now destruct Hg as [<- | []].
  - destruct (is_linear G); [|easy]. now destruct Hg as [<- | []].
Qed.

Lemma letter_matrix_spec generators x : over (fun i => 0 <= i < size generators) [x] ->
  letter_matrix (with_inverses D generators) x = evaluate D (generator_in generators) [x].
Proof.
  intros [Hx _]%over_cons. rewrite size_length in Hx. unfold letter_matrix, with_inverses.
  rewrite fetch_numbered, (proj2 (Z.ltb_ge _ _)), (nth_error_nth' _ unit_matrix) by lia.
  cbn [evaluate fold_right option_map]. rewrite (mul_unit_matrix D). now destruct x.
Qed.

Variable generators : list matrix.
Hypothesis matrices_checked : check_matrices D G (ideals_of D G) generators = true.

Lemma checked_generators : (forall i, in_group D G (generator_in generators i)) /\
  2 <= first_pairing D G <= size generators /\ forall i, 0 <= i < first_pairing D G ->
    generator_in generators i = nth (Z.to_nat i) (fixed_generators D G) unit_matrix.
Proof.
  pose proof matrices_checked as H. unfold check_matrices in H.
  destruct (after _ _ _) as [rest|] eqn:E; [|easy]. apply (after_sound _ same_matrix_spec) in E.
  rewrite all_spec in H. unfold generator_in. split; [|rewrite fixed_generator_count, E; split].
  - intros i. destruct (nth_in_or_default (Z.to_nat i) generators unit_matrix) as [?%H | ->];
      [eauto using is_element_sound | now apply in_group_det_one, det_unit].
  - rewrite size_length. split; [cbn [fixed_generators app length]; lia|]. clear.
    induction (fixed_generators D G); cbn [app length]; lia.
  - intros i Hi. apply app_nth1. lia.
Qed.

Lemma first_are_triangular i :
  0 <= i < first_pairing D G -> triangular D (generator_in generators i).
Proof.
  intros Hi. rewrite (proj2 (proj2 checked_generators)) by easy.
  rewrite fixed_generator_count in Hi.
  apply fixed_are_triangular, nth_In. lia.
Qed.

Definition setting_with (R : word -> Prop) (H : forall r, R r ->
    same_element D G (evaluate D (generator_in generators) r) unit_matrix) : Setting D G :=
  Build_Setting D G _ R _ _ (proj1 (proj2 checked_generators)) (proj1 checked_generators)
    first_are_triangular H.

End RawSound.

Definition scalar_of (D : Z) (G : matrix_group) : option (Z * Z) :=
  if is_linear G then Some (scalar_number D G, scalar_order D G) else None.

(** The relators [R] make generator z commute with those in [A], and give it its order. *)
Definition is_central (central : option (Z * Z)) (A : Z -> Prop) (R : word -> Prop) : Prop :=
  match central with
  | None => True
  | Some (z, order) =>
    A z /\ equivalent R (power [Gen z] order) [] /\ forall i, A i -> commute R [Gen z] [Gen i]
  end.

Theorem raw_sound D G pairs swan2 generators relators : fundamental D ->
  lists_ideals D (allowed_norm D G) (ideals_of D G) ->
  check_floor D (ideals_of D G) pairs swan2 = true ->
  raw_fault D G pairs generators relators = None ->
  let A i := 0 <= i < size generators in let R r := In r (map spell relators) in
  presented D G (generator_in generators) A R /\ is_central (scalar_of D G) A R.
Proof.
  intros Hfield Hideals Hfloor H A R. pose proof (Field.fundamental_imaginary D Hfield) as HD.
  unfold raw_fault in H. cbv zeta in H. destruct (check_matrices _ _ _ _) eqn:Hmatrices; [|easy].
  destruct (check_letters _ _ _ _ _) eqn:Hletters; [|easy]. destruct (all is_short _); [|easy].
  destruct (check_products _ _ _ _ _ _ _ _) as [joins|] eqn:Hproducts; [|easy].
  destruct (check_stabiliser _ _ _ _ _) eqn:Hstabiliser; [|easy].
  destruct (check_squares _ _) eqn:Hsquares; [|easy].
  destruct (check_turns _ _ _ _) eqn:Hturns; [|easy].
  destruct (check_edges _ _ _ _) eqn:Hedges; [clear H | easy].
  destruct (checked_generators D G _ Hmatrices) as (Hgroup & Hcount & Hfirst).
  pose proof (letter_matrix_spec D generators) as Htable.
  assert (generator_in generators 0 = translation (1, 0) /\
    generator_in generators 1 = translation (0, 1))
    as Htranslations by (split; apply Hfirst; clear - Hcount; lia).
  assert (forall r, R r ->
    over A r /\ same_element D G (evaluate D (generator_in generators) r) unit_matrix)
    as Htrue.
  { intros ? (r & <- & Hr)%in_map_iff.
    exact (products_hold (setting := setting_with D G _ Hmatrices _ (fun _ H => H))
      _ Htable Htranslations _ _ _ _ Hproducts r Hr). }
  pose (setting := setting_with D G _ Hmatrices R (fun r H => proj2 (Htrue r H))).
  assert (forall r, In r relators -> valid (spell r) /\ spell r == []) as Hwritten
    by (intros r Hr%(in_map spell); split; [now apply Htrue | now apply by_relator]).
  pose (is_standard := Build_Standard D G setting eq_refl Hfirst relators
    (fun r H => proj2 (Hwritten r H)) Hstabiliser).
  destruct (letters_are_faces (setting := setting) _ _ Htable Hletters) as (Hsome & owner & Hfaces).
  assert (forall x, pairing x -> 0 < vm (cusp [x])) as Hraised by apply Hfaces.
  assert (forall x, pairing x -> settled (cusp [x])) as Hsettled.
  { intros x (_ & _ & entry & Hentry & (m & E & Hm)%in_map_iff)%Hfaces.
    rewrite <- (slide_back (D := D) (centring (cusp [x])) (cusp [x])). fold (centred D (cusp [x])).
    rewrite <- E. unfold centred. rewrite <- !carry_shift.
    do 2 (apply settled_carry; [apply shift_fixing|]).
    apply (edges_settle pairs swan2 joins); try assumption.
    apply (products_join (setting := setting) _ Htable Htranslations relators) with (found := Leaf);
      [apply Hwritten | apply holds_leaf | exact Hproducts]. }
  split; [split; [exact Hgroup | exact Htrue | |]|].
  - exact (generators_suffice Hsome Hraised Hsettled stabiliser_reached).
  - apply (relators_suffice (setting := setting)); auto using stabiliser_faithful.
    exact (one_coset_for_each_face (setting := setting)
      _ _ Htable Hletters _ Hwritten Hsquares Hturns).
  - pose proof (fixing_valid _ scalar_fixing) as Hz. pose proof scalar_period as Hperiod.
    pose proof scalar_central as Hcentral. unfold scalar in Hz, Hperiod, Hcentral. unfold scalar_of.
    clear - Hz Hperiod Hcentral.
    destruct (is_linear G); [|exact I]. apply over_cons in Hz as [Hz _].
    split; [exact Hz | split; [exact Hperiod|]]. intros i Hi. now apply Hcentral, over_letter.
Qed.
