(** * What the moves do to one relator

    Exports [reduced_spec] and [changed_spec]: the new word is trivial exactly if the old one is.
    [value_from_spec] says that a relator which holds a generator just once defines it. *)

From Swancert Require Export Replay RawSound.
Local Open Scope Z_scope.

Lemma rotated_spec a w : exists u v, w = u ++ v /\ rotated a w = v ++ u.
Proof.
  unfold rotated. change w with (rev [] ++ w) at 1. generalize (@nil letter). revert a.
  induction w as [|x w IH]; intros a done; cbn [rotate_from]; unfold rev'; rewrite <- ?rev_alt;
    [eauto|].
  destruct (0 <? a); [|eauto]. specialize (IH (a - 1) (x :: done)). cbn [rev] in IH.
  now rewrite <- app_assoc in IH.
Qed.

Section Operations.
Variables (A : Z -> Prop) (R : word -> Prop).
Local Infix "===" := (equivalent R) (at level 70).

Lemma over_rotated a w : over A w -> over A (rotated a w).
Proof. destruct (rotated_spec a w) as (u & v & -> & ->). now rewrite !over_app_iff. Qed.

Lemma rotated_trivial a w : rotated a w === [] <-> w === [].
Proof. destruct (rotated_spec a w) as (u & v & -> & ->). split; apply rotate_trivial. Qed.

Lemma cancelled_spec w : over A w -> over A (cancelled w) /\ cancelled w === w.
Proof.
  unfold cancelled, rev'. rewrite <- rev_alt. induction w as [|x w IH] using rev_ind; [easy|].
  intros [[Hw E]%IH Hx]%over_app_iff. rewrite fold_left_app. cbn [fold_left].
  destruct (fold_left _ w _) as [|y stack]; [now rewrite <- E|]. rewrite <- E. cbn [cancel_step].
  destruct (same_letter _ _) eqn:Ex; cbn [rev] in *; [|auto with over relations].
  apply same_letter_spec in Ex as ->. apply over_app_iff in Hw. rewrite <- app_assoc. cbn [app].
  now rewrite opposite_cancels, app_nil_r.
Qed.

Lemma cyclically_cancelled_spec w : over A w -> over A (cyclically_cancelled w) /\
  forall tail, (forall u, over A u -> commute R tail u) ->
    cyclically_cancelled w ++ tail === [] <-> w ++ tail === [].
Proof.
  intros [Hw E]%cancelled_spec. unfold cyclically_cancelled. cbv zeta.
  generalize (shared_start 0 (cancelled w) (inverse (cancelled w))). intros a.
  destruct (cancelled_spec _ (over_rotated a _ Hw)) as [? E']. split; [easy|]. intros tail Htail.
  rewrite E'. rewrite <- E at 2. destruct (rotated_spec a (cancelled w)) as (u & v & Euv & ->).
  rewrite Euv in *. apply over_app_iff in Hw as [Hu%Htail _]. unfold commute in Hu.
  rewrite <- !app_assoc, <- Hu, (app_assoc v). split; apply rotate_trivial.
Qed.

Lemma reduced_spec central w : is_central central A R -> over A w ->
  over A (reduced central w) /\ (reduced central w === [] <-> w === []).
Proof.
  intros Hcentral Hw. destruct central as [[z order]|]; cbn [reduced].
  2: { destruct (cyclically_cancelled_spec w Hw) as [? H]. specialize (H []).
       rewrite !app_nil_r in H. split; [easy|]. apply H. intros u _.
       apply commute_sym, commute_nil. }
  destruct Hcentral as (Hz & Hperiod & Hcommute).
  assert (forall k u, over A u -> commute R (power [Gen z] k) u) as Hpower
    by (intros k u Hu; now apply commute_sym, commute_power, commute_sym, (commute_over R A)).
  assert (over A (filter (is_other z) w) /\
          filter (is_other z) w ++ power [Gen z] (exponent_sum z w) === w) as [Hrest E].
  { induction Hw as [|x w Hx _ [Hrest E]]; [now repeat constructor|].
    cbn [filter]. unfold is_other at 1 4.
    change (x :: w) with ([x] ++ w) at 1. rewrite exponent_sum_app. cbn [exponent_sum fold_right].
    destruct (Z.eqb_spec (generator_of x) z) as [<- | _]; cbn [negb].
    - split; [easy|]. rewrite power_add, <- (commute_in _ _ _ _ (Hpower _ _ Hrest)), E.
      now destruct x.
    - split; [now constructor | cbn [app Z.add]; now rewrite E]. }
  destruct (cyclically_cancelled_spec _ Hrest) as [? H']. split; [auto with over|].
  rewrite H' by apply Hpower. etransitivity; [|now rewrite <- E].
  set (k := exponent_sum z w). pose proof (Z_div_mod_eq_full (k + order / 2) order) as Ek.
  rewrite <- (power_period R _ order _ ((k + order / 2) / order) Hperiod).
  now replace (order * _ + _) with k by (clear - Ek; lia).
Qed.

Lemma value_from_spec r g value : value_from r g = Some value -> over A r ->
  A g /\ over (fun i => A i /\ i <> g) value /\ (r === [] <-> value === [Gen g]) /\
  substitute (replacing g value) r === [].
Proof.
  unfold value_from. generalize (leading (is_other g) 0 r). intros a H Hr%(over_rotated a).
  rewrite <- (rotated_trivial a r). destruct (rotated_spec a r) as (u & v & -> & E).
  enough (A g /\ over (fun i => A i /\ i <> g) value /\ (v ++ u === [] <-> value === [Gen g]) /\
          substitute (replacing g value) (v ++ u) === []) as (? & ? & ? & Hnone)
    by (rewrite E; rewrite substitute_app in *; auto using rotate_trivial).
  rewrite <- E. clear E. destruct (rotated a _) as [|x rest]; [easy|].
  destruct (_ =? g &&> _) eqn:E; [|easy]. apply both in E as [<-%Z.eqb_eq E].
  apply over_cons in Hr as [Hx Hr]. split; [easy|].
  assert (over (fun i => A i /\ i <> generator_of x) rest) as Hrest.
  { unfold over in *. rewrite Forall_forall, all_spec in *. intros y Hy. split; [auto|].
    now apply Z.eqb_neq, negb_true_iff, E. }
  change (x :: rest) with ([x] ++ rest). rewrite substitute_app.
  rewrite (substitute_unchanged R _ _ rest) with (2 := Hrest)
    by (intros i [_ Hi%Z.eqb_neq]; unfold replacing; now rewrite Hi).
  injection H as <-. rewrite solve_right. unfold replacing.
  destruct x; cbn [substitute flat_map generator_of] in *;
    rewrite Z.eqb_refl, app_nil_r, inverse_left;
    (split; [auto with over | split; [|easy]]); [|easy].
  split; [now intros -> | intros <-; now rewrite inverse_twice].
Qed.

Lemma changed_spec t step w : let (i, j) := positions_of step in changed t step = Some w ->
  over A (fetch_list i t) -> over A (fetch_list j t) ->
  over A w /\ (fetch_list j t === [] -> w === [] <-> fetch_list i t === []).
Proof.
  destruct step as [i a j b inverted | i g j]; cbn [positions_of changed].
  - destruct (0 <=? a &&> _); [|easy]. intros [= <-] Hi Hj.
    split; [destruct inverted; auto using over_rotated with over|]. intros E%(rotated_trivial b).
    rewrite <- (rotated_trivial a (fetch_list i t)). now destruct inverted; rewrite E.
  - destruct (value_from _ g) as [value|] eqn:E; [|easy]. intros [= <-] Hi Hj.
    apply value_from_spec in E as (_ & Hvalue & E & _); [|easy]. split.
    + revert Hi. apply over_substitute. intros k Hk. unfold replacing.
      destruct (k =? g); [now apply (over_weaken _ _ _ Hvalue) | now apply over_letter].
    + intros Htool%E. rewrite (substitute_unchanged R A); [easy | | easy]. intros k _.
      unfold replacing. now destruct (Z.eqb_spec k g) as [-> | _].
Qed.

End Operations.
