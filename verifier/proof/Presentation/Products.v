(** * The relators hold, and join the faces that the checker says

    Exports [products_hold] and [products_join]. The tiles of a relator are the values of words
    whose cosets form a closed [walk]. *)

From Swancert Require Export NormalForms Columns Peaks.
Local Open Scope Z_scope.

Lemma is_below_spec total i : is_below total i = true <-> 0 <= i < total.
Proof. unfold is_below. rewrite both. lia. Qed.

Section Products.
Context {D : Z} {HD : Imaginary D} {G : matrix_group} {setting : Setting D G}.
Add Ring O_K : (O_K_ring D).
Local Infix "**" := (matrix_mul D) (at level 40, left associativity).

Definition adjacent (u v : word) : Prop := exists a, neighbour a /\ coset (u ++ a) v.

Fixpoint walk (u : word) (between : list word) (v : word) : Prop :=
  match between with [] => adjacent u v | w :: rest => adjacent u w /\ walk w rest v end.

Lemma adjacent_sym u v : adjacent u v -> adjacent v u.
Proof.
  intros (? & (h & x & -> & Hh & Hx) & k & Hk & E). exists (inverse k ++ [opposite x]). split.
  - apply neighbour_app, letter_neighbour, pairing_opposite; auto with over.
  - rewrite E, <- !app_assoc, inverse_right_in. cbn [app]. rewrite opposite_cancels, app_nil_r.
    symmetry. now apply coset_app.
Qed.

Lemma adjacent_coset u v v' : adjacent u v -> coset v v' -> adjacent u v'.
Proof. intros (a & Ha & E) E'. exists a. split; [easy | now rewrite E]. Qed.

Lemma adjacent_left w u v : adjacent u v -> adjacent (w ++ u) (w ++ v).
Proof. intros (a & Ha & E%(coset_left w)). exists a. now rewrite <- app_assoc. Qed.

Lemma walk_app l w v : forall u, walk u (l ++ [w]) v <-> walk u l w /\ adjacent w v.
Proof. induction l as [|x l IH]; intros u; cbn; rewrite ?IH; tauto. Qed.

Lemma walk_coset l v v' : coset v v' -> forall u, walk u l v -> walk u l v'.
Proof. induction l; cbn; intuition eauto using adjacent_coset. Qed.

Lemma walk_left w l v : forall u, walk u l v -> walk (w ++ u) (map (app w) l) (w ++ v).
Proof. induction l; cbn; intuition auto using adjacent_left. Qed.

(** ** A closed walk joins its first and last faces *)

Lemma adjacent_steady level u v : steady level -> adjacent u v ->
  lower (cusp u) level -> lower (cusp v) level -> descends u <-> descends v.
Proof.
  intros H (? & (h & x & -> & Hh & Hx) & E). rewrite app_assoc in E.
  pose proof (coset_app u h Hh) as E'.
  rewrite <- (descends_coset _ _ E), <- (coset_cusp _ _ E), (descends_coset _ _ E'),
    (coset_cusp _ _ E').
  now apply H, pairing_valid.
Qed.

Lemma walk_steady level l v : steady level -> lower (cusp v) level ->
  (forall w, In w l -> lower (cusp w) level) ->
  forall u, walk u l v -> lower (cusp u) level -> descends u <-> descends v.
Proof.
  intros H Hv. induction l as [|w l IH]; intros Hl u Hwalk Hu; [now apply (adjacent_steady level)|].
  destruct Hwalk. cbn [In] in Hl.
  transitivity (descends w); [apply (adjacent_steady level) | apply IH]; auto.
Qed.

Lemma under_between g A B C :
  lies_between A B C = true -> under D g A -> under D g B -> under D g C.
Proof.
  unfold lies_between. cbv zeta. rewrite !both, same_vec_spec.
  match goal with |- (0 <? ?i) = _ /\ (0 <=? ?j) = _ /\ (0 <=? ?k) = _ /\ _ -> _ =>
    generalize i j k end.
  intros i j k (Hi & Hj & Hk & Hsum & E) HA HB.
  assert (times i (depth C) = blend j (depth A) k (depth B)) as E'.
  { apply (f_equal (times (-1))) in E. etransitivity; [|etransitivity; [exact E|]];
      clear; unfold depth; vectors; f_equal; ring. }
  clear E. destruct (Z.eq_dec j 0).
  - apply (positive_blend D g i _ k _ j _ HB (positive_not_negative _ _ _ HA)); [lia.. |].
    rewrite E'. generalize (depth A) (depth B). clear. intros. vectors. f_equal; ring.
  - apply (positive_blend D g i _ j _ k _ HA (positive_not_negative _ _ _ HB)); [lia.. | easy].
Qed.

Lemma walk_joins u l v : adjacent [] u -> walk u l v -> adjacent [] v ->
  all (lies_between (cusp u) (cusp v)) (map cusp l) = true -> joined (cusp u) (cusp v).
Proof.
  intros (a & Ha & Ea) Hwalk (b & Hb & Eb) H. exists a, b. cbn [app] in Ea, Eb.
  do 4 (split; [auto using coset_cusp|]). intros w Hsteady. apply (coset_left w) in Ea, Eb.
  rewrite (descends_coset _ _ Ea), (descends_coset _ _ Eb), (coset_cusp _ _ Ea),
    (coset_cusp _ _ Eb).
  intros Hu Hv. apply (walk_steady (cusp w) (map (app w) l)); auto using walk_left.
  intros ? (c & <- & Hc%(in_map cusp))%in_map_iff. rewrite all_spec in H. rewrite cusp_app in *.
  apply lower_under, (under_between _ _ _ _ (H _ Hc)); now apply lower_under.
Qed.

(** ** Multiplying a relator out *)

Variable matrices : dictionary Z (matrix * matrix).
Hypothesis letter_matrices : forall x, valid [x] -> letter_matrix matrices x = ev [x].
Hypothesis translations_first :
  generator 0 = translation (1, 0) /\ generator 1 = translation (0, 1).

Let traces (w : word) (now : trail) : Prop := exists tiles, now = (ev w, map ev tiles) /\
  match tiles with
  | [] => coset [] w
  | latest :: earlier => coset latest w /\ walk latest earlier []
  end.

Lemma traces_fixing w h now :
  fixing h -> traces w now -> traces (w ++ h) (fst now ** ev h, snd now).
Proof.
  intros Hh%(coset_app w) (tiles & -> & H). exists tiles. rewrite ev_app. split; [easy|].
  destruct tiles; now rewrite <- Hh.
Qed.

Lemma sum_of_products_spec x y z w :
  sum_of_products (e D) (n D) x y z w = add (mul D x y) (mul D z w).
Proof. clear. unfold sum_of_products. identity. Qed.

Lemma quick_product_spec g h : quick_product D g h = g ** h.
Proof. destruct g, h. cbn [quick_product]. now rewrite !sum_of_products_spec. Qed.

Lemma traces_letter w x now : valid [x] -> traces w now ->
  traces (w ++ [x]) (step_letter D fixed matrices now x).
Proof.
  intros Hx H. destruct now as [whole found]. cbn [step_letter].
  rewrite quick_product_spec, letter_matrices by easy.
  apply over_cons in Hx as [Hx _]. destruct (Z.ltb_spec (generator_of x) fixed).
  { apply (traces_fixing w [x] (whole, found)); [apply over_letter; lia | easy]. }
  destruct H as (tiles & [= -> ->] & H). exists ((w ++ [x]) :: tiles). rewrite <- ev_app.
  do 2 (split; [easy|]). assert (adjacent (w ++ [x]) w) as Hnext.
  { apply adjacent_sym. exists [x]. split; [apply letter_neighbour; unfold pairing; lia | easy]. }
  destruct tiles; [|split; [|easy]]; now apply (adjacent_coset _ _ _ Hnext).
Qed.

Lemma traces_letters u : valid u -> forall w now, traces w now ->
  traces (w ++ u) (fold_left (step_letter D fixed matrices) u now).
Proof.
  induction 1 as [|x u Hx _ IH]; intros w now H; [now rewrite app_nil_r|].
  change (x :: u) with ([x] ++ u) at 1. rewrite app_assoc.
  now apply IH, traces_letter; [apply over_letter|].
Qed.

Lemma traces_powers r : all (fun factor => is_below total (fst factor)) r = true ->
  forall w now, traces w now ->
  traces (w ++ spell r) (fold_left (step_power D fixed matrices) r now).
Proof.
  induction r as [|[i k] r IH]; [intros; now rewrite app_nil_r|].
  intros [Hi%is_below_spec Hr]%both w now H. rewrite spell_cons, app_assoc. apply IH; [easy|].
  cbn [step_power fst] in *. destruct (Z.ltb_spec i 2).
  - set (t := if i =? 0 then (k, 0) else (0, k)).
    replace (translated D _ t) with (fst now ** ev (power [Gen i] k)).
    + apply traces_fixing; [|easy]. apply over_power, over_letter. pose proof fixed_count. cbn. lia.
    + replace (ev _) with (translation t).
      { destruct (fst now). cbv [translation matrix_mul translated]. f_equal; ring. }
      assert (i = 0 \/ i = 1) as [-> | ->] by lia;
        [rewrite (ev_translation 0 (1, 0)) | rewrite (ev_translation 1 (0, 1))];
        try apply translations_first; f_equal; cbv [t Z.eqb]; identity.
  - rewrite spell_cons, app_nil_r. now apply traces_letters; [apply over_power, over_letter|].
Qed.

Theorem products_hold units relators : forall found joins,
  check_products D G fixed total matrices units relators found = Some joins ->
  forall r, In r relators -> valid (spell r) /\ same_element D G (ev (spell r)) unit_matrix.
Proof.
  induction relators as [|r relators IH]; [easy|]. intros found joins. cbn [check_products].
  destruct (all _ r) eqn:Hr; [|now destruct (fold_left _ r _)].
  destruct (traces_powers r Hr [] (unit_matrix, [])) as (tiles & E & _); [now exists []|].
  unfold trail in *. rewrite E. destruct (is_trivial G _) eqn:H; [|easy].
  intros Hrest s [<- | Hs]; [|eauto]. split; [|now apply is_trivial_sound].
  revert Hr. apply over_spell. intros i. apply is_below_spec.
Qed.

(** ** The table of joins *)

Context {is_standard : Standard setting}.

Lemma seen_from_spec u v : seen_from D (ev u) (ev v) = cusp (inverse u ++ v).
Proof.
  destruct (in_group_scale D G _ (ev_in_group u)) as [j Hu], (in_group_scale D G _ (ev_in_group v))
    as [k Hv].
  pose proof (scale_mul D _ _ _ _ (scale_adjugate D _ _ Hu) Hv) as H.
  transitivity (cusp_of_pair D (first_column (adjugate (ev u) ** ev v))).
  { clear - HD. destruct (ev u), (ev v). cbn [seen_from adjugate matrix_mul first_column].
    rewrite !sum_of_products_spec. do 2 f_equal; ring. }
  rewrite (cusp_of_column D _ _ H), cusp_app, <- (carry_back u (cusp_of D _)). f_equal.
  unfold cusp, carry, cusp_of.
  rewrite <- (moved_mul D Extended_Bianchi) by (apply (in_group_cases D); cbn; eauto).
  rewrite <- (moved_multiple D (matrix_det D (ev u)) (ev v) k); [| | easy].
  - f_equal. clear - HD. destruct (ev u), (ev v). cbn [adjugate matrix_mul multiple matrix_det].
    rewrite minus_one. f_equal; ring.
  - apply (nonzero_norm D). destruct Hu as (? & -> & _). nia.
Qed.

Lemma joined_slide t A B : joined A B -> joined (slide D t A) (slide D t B).
Proof. rewrite <- !carry_shift. apply joined_carry, shift_fixing. Qed.

Lemma join_ends_sound here others found : walk here others here -> each joined found ->
  each joined (join_ends D (multipliers D G) (ev here) (map ev others) found).
Proof.
  intros Hwalk%(walk_left (inverse here)) Hfound. unfold join_ends.
  replace (map _ (map ev others)) with (map cusp (map (app (inverse here)) others))
    by (rewrite !map_map; apply map_ext; intros; now rewrite seen_from_spec).
  destruct (map (app _) others) as [|u l]; [easy|]. destruct l as [|v l _] using rev_ind; [easy|].
  destruct Hwalk as [Hu%adjacent_sym [Hwalk Hv]%walk_app]. cbn [map]. rewrite map_app. cbn [map].
  destruct (_ ++ [cusp v]) eqn:E; [easy|]. rewrite <- E, last_last, removelast_last. clear E.
  destruct (all _ _) eqn:H; [|easy]. pose proof (equivalent_coset _ _ (inverse_left _ here)) as E.
  apply walk_joins in H; eauto using adjacent_sym, adjacent_coset.
  apply fold_invariant; [easy|]. intros t unit (h & Hh & Hspin)%multiplier_reached Ht.
  rewrite <- !Hspin. apply (joined_carry h) in H; [|easy]. unfold join.
  auto using each_push, joined_slide, joined_sym.
Qed.

Definition is_closed (tiles : list word) : Prop :=
  match tiles with here :: others => walk here others here | [] => True end.

Lemma join_round_sound turns : forall tiles found, is_closed tiles -> each joined found ->
  each joined (join_round D (multipliers D G) turns (map ev tiles) found).
Proof.
  induction turns as [|turns IH]; intros [|here others] found H Hfound; try easy.
  cbn [map join_round]. change [ev here] with (map ev [here]). rewrite <- map_app.
  apply IH; [|now apply join_ends_sound]. destruct others as [|next others]; [easy|].
  apply walk_app. now destruct H.
Qed.

Theorem products_join relators : (forall r, In r relators -> spell r == []) ->
  forall found joins, each joined found ->
  check_products D G fixed total matrices (multipliers D G) relators found = Some joins ->
  each joined joins.
Proof.
  induction relators as [|r relators IH]; intros Hrelators found joins Hfound; [now intros [= <-]|].
  cbn [check_products]. destruct (all _ r) eqn:Hr; [|now destruct (fold_left _ r _)].
  destruct (traces_powers r Hr [] (unit_matrix, [])) as (tiles & E & H); [now exists []|].
  unfold trail in *. rewrite E. destruct (is_trivial G _); [|easy].
  apply IH; [intros; apply Hrelators; now right|].
  assert (is_closed tiles) as Hclosed.
  { destruct tiles as [|latest earlier]; [easy|]. destruct H as [Hend H].
    revert H. apply walk_coset.
    cbn [app] in Hend. now rewrite (Hrelators r (or_introl eq_refl)) in Hend. }
  pose proof (join_round_sound (length (map ev tiles)) tiles found Hclosed Hfound).
  now destruct (map ev tiles) as [|? [|? [|? ?]]].
Qed.

End Products.
