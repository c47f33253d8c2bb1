(** * A neighbour of H is determined by its face

    Exports [letters_are_faces], from [check_letters], and [one_coset_for_each_face], which needs
    [check_squares] and [check_turns] too. *)

From Swancert Require Export Edges.
Local Open Scope Z_scope.

Section Letters.
Context {D : Z} {HD : Imaginary D} {G : matrix_group} {setting : Setting D G}.
Context {is_standard : Standard setting}.
Local Notation rotation := (@rotation D G).
Local Notation scalar := (@scalar D G).
Local Notation shift_and_scale := (@shift_and_scale D G).

(** ** The relators with two letters *)

Definition turns (from : letter) (i : Z) (into : letter) : Prop :=
  pairing into /\ exists h, fixing h /\ exponent_sum 2 h = i /\ coset (h ++ [from]) [into].

Lemma next_letter_spec r :
  valid (spell r) -> forall sum sum' next, next_letter fixed sum r = (sum', next) ->
  exists h, fixing h /\ sum' = sum + exponent_sum 2 h /\
    match next with
    | Some (x, rest) => pairing x /\ valid (spell rest) /\ spell r == h ++ x :: spell rest
    | None => spell r == h
    end.
Proof.
  induction r as [|[i k] r IH]; intros Hvalid sum sum' next.
  { intros [= <- <-]. exists []. repeat split; [constructor | cbn; lia | easy]. }
  rewrite spell_cons in *. apply over_app_iff in Hvalid as [Hi Hr]. cbn [next_letter].
  assert (k = 0 \/ 0 <= i < total) as Hrange.
  { unfold power in Hi. destruct (Z.abs_nat k) eqn:E; [left; lia | right].
    now destruct (k <? 0); apply over_cons in Hi. }
  destruct (i <? fixed ||> k =? 0) eqn:E.
  - intros (h & Hh & -> & H)%IH; [|easy]. exists (power [Gen i] k ++ h). split; [|split].
    + apply fixing_app; [|easy]. destruct (Z.eq_dec k 0) as [-> | ?]; [constructor|].
      apply over_power, over_letter. apply either in E. cbn. lia.
    + rewrite exponent_sum_app, exponent_sum_power. destruct (i =? 2); lia.
    + destruct next as [[x rest]|];
        [destruct H as (? & ? & ->); now rewrite app_assoc | now rewrite H].
  - apply orb_false_iff in E. intros [= <- <-]. exists []. split; [constructor|].
    split; [cbn; lia|].
    assert (forall j, valid (spell ((i, j) :: r))) as Hvalid
      by (intros; rewrite spell_cons; apply over_app;
      [apply over_power, over_letter; cbn; lia | easy]).
    destruct (k <? 0); (split; [unfold pairing; cbn; lia | split; [apply Hvalid|]]);
      rewrite spell_cons.
    + replace k with (Z.pred (k + 1)) at 1 by lia. now rewrite power_pred.
    + replace k with (Z.succ (k - 1)) at 1 by lia. now rewrite power_succ.
Qed.

Let noted (x : letter) (i : Z) : Prop := exists k y,
  turns x k y /\ k mod rotation_order D G = i /\ (i = 0 -> y = opposite x).

Lemma note_turn_sound from k into found : turns from k into -> each noted found ->
  each noted (note_turn (rotation_order D G) from k into found).
Proof.
  intros H Hfound. unfold note_turn. cbv zeta. destruct (_ =? 1 ||> _) eqn:E; [|easy].
  apply each_push; [easy|]. exists k, into. do 2 (split; [easy|]). intros Hzero. rewrite Hzero in E.
  now apply same_letter_spec.
Qed.

Lemma two_letters x h y h' :
  pairing x -> pairing y -> fixing h -> fixing h' -> x :: h ++ y :: h' == [] ->
  turns y (exponent_sum 2 h) (opposite x) /\ turns (opposite x) (- exponent_sum 2 h) y.
Proof.
  intros Hx Hy Hh Hh' E%(solve_right _ [x]). assert (coset (h ++ [y]) [opposite x]) as H
    by (exists h'; split; [easy | now rewrite <- app_assoc]).
  split; (split; [auto using pairing_opposite|]); [now exists h | exists (inverse h)].
  split; [auto with over|]. split; [apply exponent_sum_inverse|].
  apply (coset_left (inverse h)) in H. now rewrite inverse_left_in in H.
Qed.

Lemma note_relator_sound found r : valid (spell r) -> spell r == [] -> each noted found ->
  each noted (note_relator fixed (rotation_order D G) found r).
Proof.
  intros Hvalid Hr Hfound. unfold note_relator.
  destruct (next_letter fixed 0 r) as [before [[x r']|]] eqn:E; [|easy].
  apply next_letter_spec in E as (u & Hu & -> & Hx & Hvalid' & E); [|easy].
  destruct (next_letter fixed 0 r') as [between [[y r'']|]] eqn:E'; [|easy].
  apply next_letter_spec in E' as (v & Hv & -> & Hy & Hvalid'' & E'); [|easy].
  destruct (next_letter fixed 0 r'') as [behind [?|]] eqn:E''; [easy|].
  apply next_letter_spec in E'' as (w & Hw & -> & E''); [|easy].
  rewrite E, E', E'' in Hr. apply rotate_trivial in Hr. cbn [app] in Hr. rewrite <- app_assoc in Hr.
  destruct (two_letters x v y (w ++ u)); auto with over.
  destruct (two_letters y (w ++ u) x v); auto with over;
    [now apply (rotate_trivial _ (x :: v)) in Hr|].
  rewrite !Z.add_0_l, <- exponent_sum_app. cbv beta zeta. auto using note_turn_sound.
Qed.

(** ** Each neighbour is a translate of a letter *)

Definition translate_of (x : letter) (a : word) : Prop := exists t, coset (shift_by t ++ [x]) a.
Definition placed (a : word) : Prop := exists x, pairing x /\ translate_of x a.

Local Instance translate_coset x : Proper (coset ==> iff) (translate_of x).
Proof. intros a b E. unfold translate_of. now setoid_rewrite E. Qed.

Local Instance placed_coset : Proper (coset ==> iff) placed.
Proof. intros a b E. unfold placed. now setoid_rewrite E. Qed.

Local Instance equivalent_is_coset : subrelation (equivalent relator) coset.
Proof. exact equivalent_coset. Qed.

Lemma translate_itself x : translate_of x [x].
Proof. now exists (0, 0). Qed.

Lemma translate_plain p x a : pairing x -> plain p -> translate_of x (p ++ a) <-> translate_of x a.
Proof.
  intros Hx%pairing_valid.
  enough (forall p a, plain p -> translate_of x a -> translate_of x (p ++ a)) as H.
  { intros Hp. split; [|auto]. intros Ha%(H _ _ (plain_inverse _ Hp)).
    now rewrite inverse_left_in in Ha. }
  clear p a. intros p a (s & j & Ep) [t E%(coset_left p)]. exists (add s t). rewrite <- E, Ep.
  rewrite <- (app_nil_r (shift_by t)), app_assoc.
  change (shift_by t ++ []) with (shift_and_scale t 0).
  rewrite shift_and_scale_add. unfold NormalForms.shift_and_scale.
  rewrite <- app_assoc. apply coset_left.
  exists (power scalar (j + 0)). split; [auto with over|]. symmetry.
  now apply commute_power, commute_sym, scalar_central.
Qed.

Lemma placed_plain p a : plain p -> placed (p ++ a) <-> placed a.
Proof. intros Hp. split; intros (x & Hx & H); exists x; now rewrite ?translate_plain in *. Qed.

Lemma placed_left h a : fixing h -> (forall x, pairing x -> placed (h ++ [x])) ->
  (forall p, plain p -> exists q, plain q /\ h ++ p == q ++ h) -> placed a -> placed (h ++ a).
Proof.
  intros Hh Hletters Hpast (x & Hx & t & E%(coset_left h)).
  destruct (Hpast (shift_by t)) as (q & Hq & E'); [apply plain_shift|].
  rewrite <- E, app_assoc, E', <- app_assoc. apply placed_plain; auto.
Qed.

Lemma noted_spec x i : noted x i -> exists y, pairing y /\
  translate_of y (power rotation i ++ [x]) /\ (i = 0 -> y = opposite x).
Proof.
  intros (k & y & (Hy & h & Hh & <- & E) & <- & Hzero). exists y. do 2 (split; try easy).
  destruct (normal_form h Hh) as (t & j & _ & Eh). rewrite Eh, <- app_assoc in E at 1.
  apply (translate_plain (shift_and_scale t j)); [easy | now exists t, j |].
  rewrite E. apply translate_itself.
Qed.

Variables (matrices : dictionary Z (matrix * matrix)) (pairs : list covering_pair).
Hypothesis letter_matrices : forall x, valid [x] -> letter_matrix matrices x = ev [x].
Let paired := paired_faces D fixed total matrices.
Let face (x : letter) : vec := centred D (cusp [x]).

Lemma in_paired i : fixed <= i < total -> In (i, face (Gen i), face (Inv i)) paired.
Proof.
  intros Hi. unfold paired, paired_faces. rewrite map_tail_spec. apply in_map_iff. exists i. split.
  - assert (forall x, pairing x -> letter_face D matrices x = face x) as H; [|now rewrite !H].
    intros x Hx%pairing_valid. unfold letter_face. rewrite letter_matrices by easy.
    destruct (in_group_scale D G _ (ev_in_group [x])) as [k Hk]. now rewrite (cusp_of_column D _ k).
  - apply those_below_spec. pose proof fixed_count. lia.
Qed.

Hypothesis letters_checked : check_letters D fixed total pairs paired = true.

Theorem letters_are_faces : fixed < total /\ exists owner : vec -> option Z, forall x, pairing x ->
  0 < vm (cusp [x]) /\ owner (face x) = Some (generator_of x) /\
  exists entry, In entry pairs /\ In (face x) (faces_of D entry).
Proof.
  pose proof letters_checked as H. unfold check_letters in H.
  set (faces := fold_left _ pairs _) in H.
  set (owners := fold_left _ paired _) in H. cbv beta zeta in H.
  apply both in H as (?%Z.ltb_lt & [H _]%both). split; [easy|]. exists (fun A => fetch A owners).
  assert (holds (fun A _ => exists entry, In entry pairs /\ In A (faces_of D entry)) faces)
    as Hfaces.
  { apply fold_invariant; [apply holds_leaf|]. intros t entry Hin Ht. apply fold_invariant; [easy|].
    intros t' A HA Ht'. apply holds_update; eauto. }
  clearbody faces owners. intros x Hx. rewrite all_spec in H. specialize (H _ (in_paired _ Hx)).
  assert (vm (cusp [x]) = vm (face x)) as ->
    by (unfold face, centred, centring; now destruct (cusp [x])).
  cbv beta iota in H. rewrite !both in H. unfold has in H.
  destruct x as [i | i]; cbn [generator_of] in *; [apply proj1 in H | apply proj2 in H];
    destruct H as (Hm%Z.ltb_lt & Hface & Howner); (split; [easy | split]).
  1, 3: destruct (fetch _ owners); [now apply Z.eqb_eq in Howner as -> | easy].
  all: destruct (fetch _ faces) eqn:E; [now apply Hfaces in E | easy].
Qed.

Lemma letter_raised x : pairing x -> 0 < vm (cusp [x]).
Proof. destruct letters_are_faces as (_ & owner & H). apply H. Qed.

Variable relators : list powers.
Hypothesis relators_trivial : forall r, In r relators -> valid (spell r) /\ spell r == [].
Let turned := fold_left (note_relator fixed (rotation_order D G)) relators Leaf.
Hypothesis squares_checked : check_squares paired turned = true.
Hypothesis turns_checked : check_turns D G paired turned = true.

Lemma is_turned_sound i x : is_turned turned i x = true -> noted x i.
Proof.
  intros (j & H & <-%Z.eqb_eq)%any_spec. revert H. apply each_found.
  apply fold_invariant; [apply holds_leaf|]. intros t r []%relators_trivial.
  now apply note_relator_sound.
Qed.

Lemma translate_trans x y a :
  pairing x -> translate_of x [y] -> translate_of y a -> translate_of x a.
Proof. intros Hx H [t <-]. apply translate_plain; auto using plain_shift. Qed.

Lemma self_paired x : pairing x -> face x = face (opposite x) -> translate_of x [opposite x].
Proof.
  intros Hx E. pose proof squares_checked as H. apply all_spec with (2 := in_paired _ Hx) in H.
  set (i := generator_of x) in *.
  rewrite (proj2 (same_vec_spec _ _)) in H by now destruct x.
  apply is_turned_sound, noted_spec in H as (y & _ & H & Ey). rewrite (Ey eq_refl) in H. clear Ey.
  destruct x; [|easy]. destruct H as [t H].
  apply (translate_plain (shift_by t)); auto using plain_shift.
  cbn in H. cbn [opposite]. rewrite H. apply translate_itself.
Qed.

Lemma rotation_placed a : placed a -> placed (rotation ++ a).
Proof.
  pose proof turns_checked as H. unfold check_turns in H.
  destruct (has_rotation D G) eqn:E; [|unfold NormalForms.rotation; now rewrite E].
  assert (forall p, plain p -> exists q, plain q /\ rotation ++ p == q ++ rotation) as Hpast
    by (rewrite <- (power_one rotation); apply past_rotation).
  assert (forall x, is_turned turned 1 x = true -> placed (rotation ++ [x])) as Hturned
    by (intros x (y & ? & Hy & _)%is_turned_sound%noted_spec; rewrite power_one in Hy;
    now exists y).
  apply placed_left; [apply rotation_fixing | | easy]. intros x Hx.
  cbn [negb] in H. apply all_spec with (2 := in_paired _ Hx) in H.
  destruct (same_vec _ _) eqn:Hsame.
  2: apply andb_true_iff in H as []; destruct x; auto.
  assert (is_turned turned 1 x = true \/ is_turned turned 1 (opposite x) = true) as [? | Hopposite]
    by (apply orb_true_iff in H; destruct x; tauto); [auto|].
  apply same_vec_spec in Hsame. destruct (self_paired (opposite x)) as [t Ht%(coset_left rotation)];
    [now apply pairing_opposite | now destruct x |].
  replace (opposite (opposite x)) with x in Ht by now destruct x.
  destruct (Hpast (shift_by t) (plain_shift t)) as (q & Hq & E').
  rewrite <- Ht, app_assoc, E', <- app_assoc. apply placed_plain; auto.
Qed.

Lemma neighbour_placed a : neighbour a -> placed a.
Proof.
  intros (h & x & -> & (t & j & _ & ->)%normal_form & Hx). rewrite <- app_assoc.
  apply placed_plain; [now exists t, j|].
  apply (natlike_ind (fun i => placed (power rotation i ++ [x]))).
  - exists x. split; [easy | apply translate_itself].
  - intros i _ H. rewrite power_succ, <- app_assoc. now apply rotation_placed.
  - apply Z.mod_pos_bound, orders_positive.
Qed.

Theorem one_coset_for_each_face a b : neighbour a -> neighbour b -> cusp a = cusp b -> coset a b.
Proof.
  intros (x & Hx & Ha)%neighbour_placed (y & Hy & Hb)%neighbour_placed E.
  assert (forall x a, pairing x -> translate_of x a -> centred D (cusp a) = face x) as Hface.
  { intros z c Hz [t <-%coset_cusp]. rewrite cusp_app, carry_shift.
    now apply centred_slide, letter_raised. }
  assert (face x = face y) as Esame by now rewrite <- (Hface x a), <- (Hface y b), E.
  assert (translate_of x b) as [t Et].
  { destruct letters_are_faces as (_ & owner & H).
    destruct (H x Hx) as (_ & Ex & _), (H y Hy) as (_ & Ey & _).
    assert (y = x \/ y = opposite x) as [-> | ->]
      by (rewrite Esame, Ey in Ex; clear - Ex; destruct x, y; injection Ex as ->; auto);
      eauto using translate_trans, self_paired. }
  destruct Ha as [s Es]. rewrite <- Es, <- Et. replace t with s; [easy|].
  rewrite <- (coset_cusp _ _ Es), <- (coset_cusp _ _ Et), !cusp_app, !carry_shift in E.
  apply letter_raised in Hx. clear - Hx E. destruct s, t, (cusp [x]) as [? ? ? m].
  cbn [slide vm] in *.
  injection E as _ ? ?. f_equal; nia.
Qed.

End Letters.
