(** * Finite searches that stop early *)

From Coq Require Export ZArith List Lia Bool.
From Coq Require Import FMapPositive.
Export ListNotations.
Global Open Scope Z_scope.

(** The virtual machine evaluates both sides of [&&] and [||]; these do not. *)
Notation "a &&> b" := (if a then b else false) (at level 75, right associativity).
Notation "a ||> b" := (if a then true else b) (at level 76, right associativity).

Lemma both (a b : bool) : (a &&> b) = true <-> a = true /\ b = true.
Proof. apply andb_true_iff. Qed.

Lemma either (a b : bool) : (a ||> b) = true <-> a = true \/ b = true.
Proof. apply orb_true_iff. Qed.

(** Lets [lia] read boolean comparisons. *)
From Coq Require Export ZifyBool.

Section Quantifiers.
Context {A : Type} (test : A -> bool).

Fixpoint all (l : list A) : bool :=
  match l with [] => true | x :: l => test x &&> all l end.

Fixpoint any (l : list A) : bool :=
  match l with [] => false | x :: l => test x ||> any l end.

Lemma all_spec l : all l = true <-> forall x, In x l -> test x = true.
Proof. apply (forallb_forall test). Qed.

Lemma any_spec l : any l = true <-> exists x, In x l /\ test x = true.
Proof. apply (existsb_exists test). Qed.

End Quantifiers.

Fixpoint count_from (lo : Z) (k : nat) : list Z :=
  match k with O => [] | S k => lo :: count_from (lo + 1) k end.

(** The integers from [lo] to [hi], ends included. *)
Definition range (lo hi : Z) : list Z := count_from lo (Z.to_nat (hi - lo + 1)).

Lemma in_count_from k : forall lo x, In x (count_from lo k) <-> lo <= x < lo + Z.of_nat k.
Proof. induction k; intros; cbn [count_from In]; [|rewrite IHk]; lia. Qed.

Lemma in_range lo hi x : In x (range lo hi) <-> lo <= x <= hi.
Proof. unfold range. rewrite in_count_from. lia. Qed.

Lemma range_distinct lo hi : NoDup (range lo hi).
Proof.
  unfold range. generalize (Z.to_nat (hi - lo + 1)). intros k. revert lo.
  induction k; constructor; [rewrite in_count_from; lia | auto].
Qed.

(** Runs [test k (c - k * step)] for each [k] with |c - k * step| ≤ [radius].
    Usually there is none, and one division shows it. *)
Definition all_within (step radius c : Z) (test : Z -> Z -> bool) : bool :=
  let (q, r) := Z.div_eucl (c + radius) step in
  let lowest := r - radius in
  radius <? lowest ||>
  all (fun i => test (q - i) (lowest + i * step)) (range 0 ((radius - lowest) / step)).

Lemma all_within_sound step radius c test k :
  all_within step radius c test = true -> 0 < step ->
  - radius <= c - k * step <= radius -> test k (c - k * step) = true.
Proof.
  unfold all_within. intros H Hstep Hk.
  pose proof (Z_div_mod (c + radius) step ltac:(lia)) as Hdiv.
  destruct (Z.div_eucl _ _) as [q r], Hdiv as [Hq Hr].
  assert (0 <= q - k) by nia.
  apply either in H as [H | H]; [nia|].
  rewrite all_spec in H. rewrite <- (H (q - k)); [f_equal; lia|].
  apply in_range. split; [lia|]. apply Z.div_le_lower_bound; lia.
Qed.

(** [all], without testing a value twice. A poor [hash] only costs time. *)
Section Once.
Context {A : Type} (hash : A -> positive) (same : A -> A -> bool) (test : A -> bool).
Hypothesis same_sound : forall x y, same x y = true -> x = y.

Fixpoint all_unseen (seen : PositiveMap.t A) (l : list A) : bool :=
  match l with
  | [] => true
  | x :: l =>
    let key := hash x in
    if match PositiveMap.find key seen with Some y => same x y | None => false end
    then all_unseen seen l
    else test x &&> all_unseen (PositiveMap.add key x seen) l
  end.

Definition all_once : list A -> bool := all_unseen (PositiveMap.empty A).

Lemma all_unseen_sound l : forall seen,
  (forall key y, PositiveMap.find key seen = Some y -> test y = true) ->
  all_unseen seen l = true -> all test l = true.
Proof.
  induction l as [|x l IH]; cbn; intros seen Hseen H; [easy|]. apply both.
  destruct (match PositiveMap.find _ _ with Some y => _ | None => _ end) eqn:Hx.
  - destruct (PositiveMap.find _ _) eqn:Hy; [|easy]. apply same_sound in Hx as ->. eauto.
  - apply both in H as [Htest H]. split; [easy|]. eapply IH, H. intros key y.
    rewrite PositiveMapAdditionalFacts.gsspec.
    destruct (PositiveMap.E.eq_dec _ _); [congruence | eauto].
Qed.

Lemma all_once_sound l : all_once l = true -> forall x, In x l -> test x = true.
Proof.
  intros H. apply all_spec. eapply all_unseen_sound, H.
  intros key y. now rewrite PositiveMap.gempty.
Qed.

End Once.
