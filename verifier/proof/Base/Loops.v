(** * Finite searches that stop early

    Exports the lazy connectives [&&>] and [||>], the searches [all] and [any], and [range], the
    list of the integers between two ends. The lemmas [both], [either], [all_spec], [any_spec]
    and [in_range] say what they mean. *)

From Coq Require Export ZArith List Lia Bool.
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

(** Coq 8.16 lacks this name, and Coq 8.20 warns of the older one. *)
Lemma length_map {A B} (f : A -> B) l : length (map f l) = length l.
Proof. induction l; cbn; congruence. Qed.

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
