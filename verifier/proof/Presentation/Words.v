(** * Words, and the group that relators define

    Exports the operations [inverse], [power], [substitute] and [renamed], the predicate [over] for
    words in given generators, and the group laws for [equivalent], with which one can rewrite. *)

From Coq Require Export Setoid Morphisms.
From Swancert Require Export Statement Loops.
Local Open Scope Z_scope.

Definition generator_of (x : letter) : Z := match x with Gen i | Inv i => i end.
Definition opposite (x : letter) : letter := match x with Gen i => Inv i | Inv i => Gen i end.
Definition inverse (w : word) : word := rev_append (map opposite w) [].

Definition power (w : word) (k : Z) : word :=
  concat (repeat (if k <? 0 then inverse w else w) (Z.abs_nat k)).

Definition substitute (image : Z -> word) : word -> word :=
  flat_map (fun x => match x with Gen i => image i | Inv i => inverse (image i) end).

Definition commutator (i j : Z) : word := [Gen i; Gen j; Inv i; Inv j].

Definition exponent_sum (i : Z) : word -> Z :=
  fold_right (fun x sum =>
    if generator_of x =? i then match x with Gen _ => sum + 1 | Inv _ => sum - 1 end else sum) 0.

Definition same_letter (x y : letter) : bool :=
  match x, y with Gen i, Gen j | Inv i, Inv j => i =? j | _, _ => false end.

Lemma same_letter_spec x y : same_letter x y = true <-> x = y.
Proof. destruct x, y; cbn; rewrite ?Z.eqb_eq; split; congruence. Qed.

Lemma generator_of_opposite x : generator_of (opposite x) = generator_of x.
Proof. now destruct x. Qed.

Lemma inverse_app u v : inverse (u ++ v) = inverse v ++ inverse u.
Proof. unfold inverse. now rewrite <- !rev_alt, map_app, rev_app_distr. Qed.

Lemma inverse_cons x w : inverse (x :: w) = inverse w ++ [opposite x].
Proof. apply (inverse_app [x]). Qed.

Lemma inverse_twice w : inverse (inverse w) = w.
Proof.
  induction w as [|x w IH]; [easy|]. rewrite inverse_cons, inverse_app, IH. now destruct x.
Qed.

Lemma spell_cons i k rest : spell ((i, k) :: rest) = power [Gen i] k ++ spell rest.
Proof.
  unfold power. cbn [spell flat_map]. f_equal.
  destruct (k <? 0); induction (Z.abs_nat k); cbn; now f_equal.
Qed.

Lemma power_nil k : power [] k = [].
Proof. unfold power. destruct (k <? 0); now induction (Z.abs_nat k). Qed.

Lemma spell_app u v : spell (u ++ v) = spell u ++ spell v.
Proof. apply flat_map_app. Qed.

Lemma substitute_app image u v :
  substitute image (u ++ v) = substitute image u ++ substitute image v.
Proof. apply flat_map_app. Qed.

Lemma substitute_generator image i : substitute image [Gen i] = image i.
Proof. apply app_nil_r. Qed.

Lemma substitute_inverse image w : substitute image (inverse w) = inverse (substitute image w).
Proof.
  induction w as [|x w IH]; [easy|]. change (x :: w) with ([x] ++ w).
  rewrite inverse_app, !substitute_app, inverse_app, IH. f_equal.
  change (inverse [x]) with [opposite x].
  destruct x; cbn [opposite substitute flat_map]; now rewrite !app_nil_r, ?inverse_twice.
Qed.

Lemma exponent_sum_app i u v : exponent_sum i (u ++ v) = exponent_sum i u + exponent_sum i v.
Proof.
  unfold exponent_sum. induction u as [|x u IH]; [easy|]. cbn [app fold_right]. rewrite IH.
  destruct (_ =? i), x; lia.
Qed.

Lemma exponent_sum_inverse i w : exponent_sum i (inverse w) = - exponent_sum i w.
Proof.
  induction w as [|x w IH]; [easy|]. rewrite inverse_cons, exponent_sum_app, IH.
  unfold exponent_sum. destruct x; cbn [fold_right opposite generator_of]; destruct (_ =? i); lia.
Qed.

Lemma exponent_sum_power i j k : exponent_sum i (power [Gen j] k) = if j =? i then k else 0.
Proof.
  assert (forall w m, exponent_sum i (concat (repeat w m)) = Z.of_nat m * exponent_sum i w) as H
    by (induction m; [easy | cbn [repeat concat]; rewrite exponent_sum_app; lia]).
  unfold power. rewrite H. clear H. destruct (Z.ltb_spec k 0); cbn; destruct (j =? i); lia.
Qed.

(** ** Words in some of the generators *)

Definition over (A : Z -> Prop) : word -> Prop := Forall (fun x => A (generator_of x)).

Section Over.
Variable A : Z -> Prop.

Lemma over_nil : over A [].
Proof. constructor. Qed.

Lemma over_cons x w : over A (x :: w) <-> A (generator_of x) /\ over A w.
Proof. apply (Forall_cons_iff (fun x => A (generator_of x))). Qed.

Lemma over_app_iff u v : over A (u ++ v) <-> over A u /\ over A v.
Proof. apply Forall_app. Qed.

Lemma over_letter x : A (generator_of x) -> over A [x].
Proof. now repeat constructor. Qed.

Lemma over_app u v : over A u -> over A v -> over A (u ++ v).
Proof. now rewrite over_app_iff. Qed.

Lemma over_inverse w : over A w -> over A (inverse w).
Proof.
  induction 1; [constructor|]. rewrite inverse_cons. apply over_app, over_letter; [easy|].
  now rewrite generator_of_opposite.
Qed.

Lemma over_power w k : over A w -> over A (power w k).
Proof.
  intros H. unfold power. induction (Z.abs_nat k); [constructor|]. apply over_app; [|easy].
  destruct (k <? 0); auto using over_inverse.
Qed.

Lemma over_weaken (B : Z -> Prop) w : over A w -> (forall i, A i -> B i) -> over B w.
Proof. intros H HB. revert H. apply Forall_impl. auto. Qed.

Lemma over_spell (test : Z -> bool) l : (forall i, test i = true -> A i) ->
  all (fun factor => test (fst factor)) l = true -> over A (spell l).
Proof.
  intros Htest. induction l as [|[i k] l IH]; [constructor|]. intros [Hi H]%both.
  rewrite spell_cons. apply over_app; [apply over_power, over_letter, Htest|]; auto.
Qed.

(** A subgroup that holds the generators holds every word in them. *)
Lemma over_induction (Q : word -> Prop) :
  Q [] -> (forall u v, Q u -> Q v -> Q (u ++ v)) -> (forall u, Q u -> Q (inverse u)) ->
  (forall i, A i -> Q [Gen i]) -> forall w, over A w -> Q w.
Proof.
  intros Hnil Happ Hinverse Hgen. induction 1 as [|x w]; [easy|]. apply (Happ [x]); [|easy].
  destruct x as [i | i]; [|apply (Hinverse [Gen i])]; auto.
Qed.

End Over.

Create HintDb over discriminated.
#[export] Hint Resolve over_nil over_letter over_app over_inverse over_power : over.

Lemma over_substitute (A B : Z -> Prop) image w :
  (forall i, A i -> over B (image i)) -> over A w -> over B (substitute image w).
Proof.
  intros H. revert w. apply over_induction; intros;
    rewrite ?substitute_app, ?substitute_inverse, ?substitute_generator; cbn; auto with over.
Qed.

(** ** The group laws *)

Section Laws.
Variable relator : word -> Prop.
Local Infix "==" := (equivalent relator) (at level 70).

#[export] Instance equivalent_equivalence : Equivalence (equivalent relator).
Proof.
  split; [exact (equivalent_refl _) | exact (equivalent_sym _) | exact (equivalent_trans _)].
Qed.

#[export] Instance app_equivalent :
  Proper (equivalent relator ==> equivalent relator ==> equivalent relator) (@app letter).
Proof. intros u u' Hu v v' Hv. now apply equivalent_product. Qed.

#[export] Instance cons_equivalent x :
  Proper (equivalent relator ==> equivalent relator) (@cons letter x).
Proof. intros v v' Hv. now apply (equivalent_product _ [x] [x]). Qed.

Lemma opposite_cancels x w : x :: opposite x :: w == w.
Proof.
  apply (equivalent_product _ [x; opposite x] []); [|easy].
  destruct x; [apply cancel_right | apply cancel_left].
Qed.

Lemma inverse_right_in w v : w ++ inverse w ++ v == v.
Proof.
  revert v. induction w as [|x w IH]; intros v; [easy|].
  rewrite inverse_cons, <- app_assoc. cbn [app]. rewrite IH. apply opposite_cancels.
Qed.

Lemma inverse_left_in w v : inverse w ++ w ++ v == v.
Proof. rewrite <- (inverse_twice w) at 2. apply inverse_right_in. Qed.

Lemma inverse_right w : w ++ inverse w == [].
Proof. rewrite <- (inverse_right_in w []). now rewrite app_nil_r. Qed.

Lemma inverse_left w : inverse w ++ w == [].
Proof. rewrite <- (inverse_left_in w []). now rewrite app_nil_r. Qed.

Lemma solve_right u v : u ++ v == [] <-> v == inverse u.
Proof.
  split; intros H; [|rewrite H; apply inverse_right].
  now rewrite <- (inverse_left_in u v), H, app_nil_r.
Qed.

Lemma rotate_trivial u v : u ++ v == [] -> v ++ u == [].
Proof. intros H%solve_right. rewrite H. apply inverse_left. Qed.

#[export] Instance inverse_equivalent : Proper (equivalent relator ==> equivalent relator) inverse.
Proof. intros u v H. apply solve_right. rewrite <- H. apply inverse_right. Qed.

Lemma power_one w : power w 1 = w.
Proof. apply app_nil_r. Qed.

Lemma power_succ w k : power w (Z.succ k) == w ++ power w k.
Proof.
  unfold power. destruct (Z.ltb_spec k 0), (Z.ltb_spec (Z.succ k) 0); try lia.
  - replace (Z.abs_nat k) with (S (Z.abs_nat (Z.succ k))) by lia. symmetry. apply inverse_right_in.
  - replace k with (-1) by lia. symmetry. apply (inverse_right_in w []).
  - now replace (Z.abs_nat (Z.succ k)) with (S (Z.abs_nat k)) by lia.
Qed.

Lemma power_pred w k : power w (Z.pred k) == inverse w ++ power w k.
Proof. rewrite <- (Z.succ_pred k) at 2. now rewrite power_succ, inverse_left_in. Qed.

Lemma power_add w j k : power w (j + k) == power w j ++ power w k.
Proof.
  induction j as [| j IH | j IH] using Z.peano_ind; [easy | |].
  - now rewrite Z.add_succ_l, !power_succ, IH, app_assoc.
  - now rewrite Z.add_pred_l, !power_pred, IH, app_assoc.
Qed.

Lemma power_opp w k : power w (- k) == inverse (power w k).
Proof. apply solve_right. now rewrite <- power_add, Z.add_opp_diag_r. Qed.

Lemma power_period w m k q : power w m == [] -> power w (m * q + k) == power w k.
Proof.
  intros H. induction q as [| q IH | q IH] using Z.peano_ind; [now rewrite Z.mul_0_r | |].
  - replace (m * Z.succ q + k) with (m + (m * q + k)) by lia. now rewrite power_add, H.
  - replace (m * q + k) with (m + (m * Z.pred q + k)) in IH by lia. now rewrite power_add, H in IH.
Qed.

Definition commute (u v : word) : Prop := u ++ v == v ++ u.

Lemma commute_sym u v : commute u v -> commute v u.
Proof. unfold commute. now symmetry. Qed.

Lemma commute_in u v w : commute u v -> u ++ v ++ w == v ++ u ++ w.
Proof. unfold commute. intros H. now rewrite !app_assoc, H. Qed.

Lemma commute_app u v w : commute u v -> commute u w -> commute u (v ++ w).
Proof. unfold commute. intros Hv Hw. now rewrite (commute_in _ _ _ Hv), Hw, app_assoc. Qed.

Lemma commute_inverse u v : commute u v -> commute u (inverse v).
Proof.
  intros H. unfold commute. rewrite <- (inverse_left_in v (u ++ _)), <- (commute_in _ _ _ H).
  now rewrite inverse_right, app_nil_r.
Qed.

Lemma commute_nil u : commute u [].
Proof. unfold commute. now rewrite app_nil_r. Qed.

Lemma commute_power u w k : commute u w -> commute u (power w k).
Proof.
  intros H. unfold power. induction (Z.abs_nat k); [apply commute_nil|].
  apply commute_app; [destruct (k <? 0)|]; auto using commute_inverse.
Qed.

Lemma commute_over (A : Z -> Prop) u w :
  (forall i, A i -> commute u [Gen i]) -> over A w -> commute u w.
Proof.
  intros H. revert w. apply over_induction; auto using commute_nil, commute_app, commute_inverse.
Qed.

Lemma commutator_trivial i j : commutator i j == [] <-> commute [Gen i] [Gen j].
Proof.
  change (commutator i j) with ([Gen i; Gen j] ++ inverse [Gen j; Gen i]). unfold commute.
  split; intros H; [|cbn [app] in H; rewrite H; apply inverse_right].
  apply rotate_trivial, solve_right in H. now rewrite inverse_twice in H.
Qed.

End Laws.

(** A homomorphism is given by images of the generators that satisfy the relators. *)
Lemma substitute_equivalent (R R' : word -> Prop) image u v :
  (forall r, R r -> equivalent R' (substitute image r) []) ->
  equivalent R u v -> equivalent R' (substitute image u) (substitute image v).
Proof.
  intros H. induction 1; rewrite ?substitute_app;
    [auto | apply inverse_right_in | apply inverse_left_in | easy | easy | |];
    eauto using equivalent_trans, equivalent_product.
Qed.

Lemma equivalent_weaken (R R' : word -> Prop) u v :
  (forall r, R r -> equivalent R' r []) -> equivalent R u v -> equivalent R' u v.
Proof. intros H. induction 1; eauto using equivalent. Qed.

Lemma substitute_unchanged R (A : Z -> Prop) image w :
  (forall i, A i -> equivalent R (image i) [Gen i]) -> over A w ->
  equivalent R (substitute image w) w.
Proof.
  intros H. revert w. apply over_induction; [easy | | |].
  - intros u v Hu Hv. now rewrite substitute_app, Hu, Hv.
  - intros u Hu. now rewrite substitute_inverse, Hu.
  - intros i. rewrite substitute_generator. apply H.
Qed.

Definition renamed (name : Z -> Z) : word -> word := substitute (fun i => [Gen (name i)]).

Lemma renamed_back (A : Z -> Prop) name place w :
  (forall i, A i -> place (name i) = i) -> over A w ->
  renamed place (renamed name w) = w.
Proof.
  intros H. induction 1 as [|x w Hx%H _ IH]; [easy|]. rewrite <- IH at 2.
  destruct x; cbn [generator_of] in Hx; now rewrite <- Hx at 2.
Qed.
