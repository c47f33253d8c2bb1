(** * The rounds of a derivation keep the group

    Exports [replay_sound], and [current] for the generators that have not been eliminated. During
    a round, the relators are those of its table and those that make the scalar central. *)

From Swancert Require Export Moves.
Local Open Scope Z_scope.

Lemma fetch_put (i j : Z) (w : word) t :
  fetch_list j (put i w t) = if j =? i then w else fetch_list j t.
Proof.
  unfold fetch_list, put.
  destruct (Z.eqb_spec j i) as [-> | ?]; now rewrite ?fetch_update, ?fetch_other.
Qed.

Lemma in_numbered {A B} (f : A -> B) l y :
  In y (map f l) <-> exists j, 0 <= j < size l /\ fetch j (numbered f l) = Some y.
Proof.
  setoid_rewrite fetch_numbered. setoid_rewrite <- nth_error_map.
  rewrite size_length, <- (length_map f).
  split.
  - intros [k E]%In_nth_error. exists (Z.of_nat k). rewrite (proj2 (Z.ltb_ge _ _)), Nat2Z.id by lia.
    split; [|easy]. enough (k < length (map f l))%nat by lia. apply nth_error_Some. congruence.
  - intros (j & _ & E). destruct (j <? 0); [easy | eauto using nth_error_In].
Qed.

Section Rounds.
Context (D : Z) {HD : Imaginary D} (G : matrix_group) (raw : Z -> matrix) (count_raw : Z).
Local Notation presented := (presented D G raw).

Definition current (gone : dictionary Z unit) (g : Z) : Prop := is_current count_raw gone g = true.

Lemma holds_current_spec gone w : holds_current count_raw gone w = true <-> over (current gone) w.
Proof. unfold holds_current, over. now rewrite all_spec, Forall_forall. Qed.

Lemma current_put g gone i : current (put g tt gone) i <-> current gone i /\ i <> g.
Proof.
  unfold current, is_current, has, put. rewrite !both.
  destruct (Z.eq_dec i g) as [-> | ?]; [now rewrite fetch_update | rewrite fetch_other; tauto].
Qed.

Section Round.
Variables (count : Z) (central : option (Z * Z)).

Definition about_scalar (A : Z -> Prop) (r : word) : Prop :=
  exists z order, central = Some (z, order) /\
  (r = power [Gen z] order \/ exists i, A i /\ r = commutator z i).

(** The relators in the course of a round. *)
Definition standing (A : Z -> Prop) (t : relator_table) (r : word) : Prop :=
  (exists j, 0 <= j < count /\ r = fetch_list j t) \/ about_scalar A r.

Definition has_scalar (A : Z -> Prop) : Prop := forall z order, central = Some (z, order) -> A z.

Lemma standing_central A t : has_scalar A -> is_central central A (standing A t).
Proof.
  intros H. unfold is_central. case_eq central; [|easy]. intros [z order] E. split; [eauto|].
  split; [|intros i Hi; apply commutator_trivial]; apply by_relator; right; exists z, order; eauto.
Qed.

Lemma about_scalar_over A r : has_scalar A -> about_scalar A r -> over A r.
Proof.
  intros H (z & order & Hz%H & [-> | (i & Hi & ->)]); [auto with over | now repeat constructor].
Qed.

Lemma about_scalar_holds A R r : is_central central A R -> about_scalar A r -> equivalent R r [].
Proof.
  intros H (z & order & E & Hr). rewrite E in H.
  destruct Hr as [-> | (i & Hi & ->)]; [|apply commutator_trivial]; now apply H.
Qed.

Lemma in_table A t j : 0 <= j < count -> standing A t (fetch_list j t).
Proof. left. now exists j. Qed.

Lemma check_moves_sound A steps :
  has_scalar A -> forall t t', check_moves count central steps t = Some t' ->
  presented A (standing A t) -> presented A (standing A t').
Proof.
  intros Hz. induction steps as [|step steps IH]; intros t t'; [now intros [= <-]|].
  cbn [check_moves].
  pose proof (fun R w => changed_spec A R t step w) as Hchanged.
  destruct (positions_of step) as [i j].
  destruct (is_below count i &&> _) eqn:E; [|easy].
  rewrite !both, !is_below_spec, negb_true_iff, Z.eqb_sym in E.
  destruct E as (Hi & Hj & E), (changed t step) as [w|]; [|easy].
  intros Hrest H. apply (IH _ _ Hrest).
  assert (forall k, 0 <= k < count -> over A (fetch_list k t)) as Hover
    by (intros; now apply H, in_table).
  assert (forall s, fetch_list j s = fetch_list j t ->
            let R := standing A s in over A (reduced central w) /\
            (equivalent R (reduced central w) [] <-> equivalent R (fetch_list i t) [])) as Hsame.
  { intros s Es R. destruct (Hchanged R w eq_refl) as [Hw <-]; auto.
    - apply reduced_spec; [now apply standing_central | easy].
    - rewrite <- Es. now apply by_relator, in_table. }
  apply (presented_alike D G raw _ _ _ H); intros r [(k & Hk & ->) | Hr].
  - rewrite fetch_put.
    destruct (k =? i); [split; apply (Hsame t eq_refl)|]; auto using by_relator, in_table.
  - split; [now apply about_scalar_over | apply by_relator; now right].
  - pose proof (by_relator _ _ (in_table A (put i (reduced central w) t) k Hk)) as Hnew.
    rewrite fetch_put in Hnew. destruct (Z.eqb_spec k i) as [-> | _]; [|easy].
    apply Hsame; [now rewrite fetch_put, E | easy].
  - apply by_relator. now right.
Qed.

Let table_over (A : Z -> Prop) (t : relator_table) : Prop :=
  has_scalar A /\ forall j, 0 <= j < count -> over A (fetch_list j t).

Lemma one_elimination (A A' : Z -> Prop) t g j value :
  (forall i, A' i <-> A i /\ i <> g) -> 0 <= j < count ->
  value_from (fetch_list j t) g = Some value -> table_over A' (put j [] t) ->
  presented A (standing A t) -> presented A' (standing A' (put j [] t)).
Proof.
  intros HA Hj E [Hz Hothers] H. set (R' := standing A' _).
  assert (over A (fetch_list j t)) as Hr by now apply H, in_table.
  assert (forall i, A' i -> replacing g value i = [Gen i]) as Hkept
    by (intros i [_ Hi%Z.eqb_neq]%HA; unfold replacing; now rewrite Hi).
  assert (forall i, A i -> over A' (replacing g value i) /\
            equivalent (standing A t) (replacing g value i) [Gen i]) as Himage.
  { intros i Hi. unfold replacing. destruct (Z.eqb_spec i g) as [-> | ?].
    - apply (value_from_spec A (standing A t)) in E as (_ & Hvalue & E & _); [|easy].
      split; [apply (over_weaken _ _ _ Hvalue), HA | now apply E, by_relator, in_table].
    - split; [now apply over_letter, HA | easy]. }
  assert (forall r, over A' r -> R' r -> equivalent R' (substitute (replacing g value) r) [])
    as Hold.
  { intros r Hover ?. rewrite (substitute_unchanged R' A'); [now apply by_relator | | easy].
    now intros i ->%Hkept. }
  apply (presented_alike D G raw A' (fun r => R' r /\ r <> [])).
  2: { intros r Hin. split; [destruct Hin as [(k & Hk & ->) | ?]; auto using about_scalar_over|].
       destruct r; [easy | now apply by_relator]. }
  2: now intros r [? _]; apply by_relator.
  apply (presented_without D G raw A A' _ _ (replacing g value) H Himage).
  - intros i Hi. split; [now apply HA | auto].
  - intros r [[(k & Hk & ->) | Hin] Hsome].
    + split; [auto|]. rewrite fetch_put in *. destruct (k =? j); [easy | now apply in_table].
    + split; [now apply about_scalar_over | right].
      destruct Hin as (z & order & ? & [? | (i & []%HA & ?)]); exists z, order; eauto.
  - intros r Hin. apply (equivalent_weaken R'); [intros [|x s] ?; [easy | now apply by_relator]|].
    destruct Hin as [(k & Hk & ->) | (z & order & Ez & [-> | (i & Hi & ->)])].
    + destruct (Z.eqb_spec k j) as [-> | Hne%Z.eqb_neq]; [now apply (value_from_spec A R' _ g)|].
      generalize (Hold _ (Hothers k Hk) (in_table _ _ k Hk)). now rewrite fetch_put, Hne.
    + apply Hold; [eauto with over | right; exists z, order; auto].
    + pose proof (standing_central A' (put j [] t) Hz) as Hcentral. rewrite Ez in Hcentral.
      cbn [commutator substitute flat_map]. rewrite (Hkept z), app_nil_r by eauto.
      rewrite (commute_in R' [Gen z] (replacing g value i)), inverse_right_in;
        [apply inverse_right|].
      apply (commute_over R' A'); [apply Hcentral | now apply Himage].
Qed.

Lemma eliminate_sound steps gone' t' : table_over (current gone') t' -> forall gone t,
  eliminate count_raw count steps gone t = Some (gone', t') -> table_over (current gone) t /\
  (presented (current gone) (standing (current gone) t) ->
   presented (current gone') (standing (current gone') t')).
Proof.
  intros Hend. induction steps as [|[g j] steps IH]; intros gone t; [now intros [= -> ->]|].
  cbn [eliminate]. cbv zeta. destruct (is_below count j &&> _) eqn:E; [|easy].
  rewrite !both, is_below_spec, holds_current_spec in E. destruct E as (Hj & Hr & Hvalue).
  destruct (value_from _ g) as [value|] eqn:E; [|easy]. intros [Hover Hrest]%IH. split.
  - destruct Hover as [Hz Hover]. split; [now intros z order []%Hz%current_put|]. intros k Hk%Hover.
    rewrite fetch_put in Hk. destruct (k =? j) eqn:Ek; [now apply Z.eqb_eq in Ek as ->|].
    apply (over_weaken _ _ _ Hk). now intros i []%current_put.
  - intros H. apply Hrest. revert H.
    apply (one_elimination _ _ t g j value); auto using current_put.
Qed.

Lemma in_central_relators gone r :
  In r (central_relators count_raw central gone) <-> about_scalar (current gone) r.
Proof.
  unfold central_relators, about_scalar.
  case_eq central; [intros [z order] _ | split; [easy | now intros (? & ? & ? & _)]].
  unfold rev'.
  rewrite rev_append_rev, map_tail_spec, <- rev_alt, map_rev, rev_involutive, in_app_iff,
    in_map_iff.
  setoid_rewrite (proj2 (those_below_spec _ _)). split.
  - intros [(i & <- & _ & Hi) | [<- | []]]; exists z, order; eauto.
  - intros (? & ? & [= <- <-] & [-> | (i & Hi & ->)]); [right; now left | left]. exists i.
    do 2 (split; try easy). now apply both in Hi as [?%is_below_spec _].
Qed.

Lemma in_not_empty t r : In r (not_empty count t) <->
  r <> [] /\ exists j, 0 <= j < count /\ r = fetch_list j t.
Proof.
  unfold not_empty. rewrite map_tail_spec, in_map_iff.
  setoid_rewrite (proj2 (those_below_spec _ _)). split.
  - intros (j & <- & Hj & H). split; [now destruct (fetch_list j t) | eauto].
  - intros (H & j & Hj & ->). exists j. now destruct (fetch_list j t).
Qed.

Lemma check_eliminations_sound steps gone t gone' relators :
  check_eliminations count_raw count central steps gone t = Some (gone', relators) ->
  presented (current gone) (standing (current gone) t) ->
  presented (current gone') (fun r => In r relators).
Proof.
  unfold check_eliminations. destruct (eliminate _ _ _ _ _) as [[left t']|] eqn:E; [|easy].
  cbv zeta.
  destruct (all _ _ &&> _) eqn:H; [|easy]. intros [= -> <-] Hstart. rewrite both, all_spec in H.
  apply eliminate_sound in E as [_ E].
  - apply E in Hstart. unfold rev'. apply (presented_alike D G raw _ _ _ Hstart); intros r;
      rewrite <- rev_alt, rev_append_rev, rev_involutive.
    + rewrite in_app_iff, in_not_empty, in_central_relators. intros Hr.
      assert (standing (current gone') t' r) by (unfold standing; tauto).
      split; [now apply Hstart | now apply by_relator].
    + intros Hr. destruct r; [easy|]. apply by_relator.
      rewrite in_app_iff, in_not_empty, in_central_relators. destruct Hr; [now left | now right].
  - destruct H as [H Hz]. split; [intros z order Ez; now rewrite Ez in Hz|]. intros j Hj.
    destruct (fetch_list j t') eqn:Ej; [constructor|]. apply holds_current_spec, H, in_not_empty.
    split; [easy | eauto].
Qed.

End Round.

Lemma start_of_round central A relators : let R r := In r relators in
  presented A R -> is_central central A R -> has_scalar central A /\
  presented A (standing (size relators) central A (numbered (reduced central) relators)).
Proof.
  intros R H Hcentral. assert (has_scalar central A) as Hz by (intros z order ->; apply Hcentral).
  split; [easy|]. apply (presented_alike D G raw _ _ _ H).
  - intros r [(j & Hj & ->) | Hr]; [|eauto using about_scalar_over, about_scalar_holds].
    unfold fetch_list. destruct (fetch j _) as [r|] eqn:E; [|now repeat constructor].
    assert (In r (map (reduced central) relators)) as (s & <- & Hs)%in_map_iff
      by (apply in_numbered; eauto).
    destruct (reduced_spec A R central s Hcentral) as [? Es]; [now apply H|].
    split; [easy | now apply Es, by_relator].
  - intros r Hr. apply (reduced_spec A _ central); [now apply standing_central | now apply H |].
    apply (in_map (reduced central)), in_numbered in Hr as (j & Hj & E). apply by_relator. left.
    exists j. split; [easy|]. unfold fetch_list. unfold word in *. now rewrite E.
Qed.

Theorem replay_sound steps : forall central gone relators gone' relators',
  replay count_raw central steps (gone, relators) = inr (gone', relators') ->
  presented (current gone) (fun r => In r relators) ->
  is_central central (current gone) (fun r => In r relators) ->
  presented (current gone') (fun r => In r relators').
Proof.
  induction steps as [|step steps IH]; intros central gone relators gone' relators';
    [now intros [= <- <-]|].
  cbn [replay fst snd]. destruct (check_moves _ _ _ _) as [t|] eqn:Hmoves; [|easy].
  destruct (check_eliminations _ _ _ _ _ _) as [[left next]|] eqn:E; [|easy].
  intros Hrest H [Hz Hstart]%(start_of_round _ _ _ H). apply (IH _ _ _ _ _ Hrest); [|easy].
  eauto using check_eliminations_sound, check_moves_sound.
Qed.

End Rounds.
