(** * Dictionaries

    Exports [dictionary], with [fetch], [update] and [put], for any type of keys that has a hash;
    [holds], which says that all entries have a property; and [numbered], a list by position.
    A dictionary is a tree that branches on the bits of the hash, so it needs no balancing. It takes
    two bits at a time, because the extracted program spends much of its time waiting for nodes. *)

From Swancert Require Export Table.
Local Open Scope Z_scope.

Class Key (K : Type) : Type := {
  same_key : K -> K -> bool;
  hash : K -> Z;
  same_key_spec : forall j k, same_key j k = true <-> j = k;
}.

#[export] Instance integer_key : Key Z := {| hash k := k; same_key_spec := Z.eqb_eq |}.

Fixpoint same_list {A} (same : A -> A -> bool) (l m : list A) : bool :=
  match l, m with
  | [], [] => true
  | x :: l, y :: m => same x y &&> same_list same l m
  | _, _ => false
  end.

Lemma same_list_spec {A} (same : A -> A -> bool) : (forall x y, same x y = true <-> x = y) ->
  forall l m, same_list same l m = true <-> l = m.
Proof.
  intros H. induction l as [|x l IH]; intros [|y m]; try easy. cbn. rewrite both, H, IH.
  split; [now intros [-> ->] | now intros [= -> ->]].
Qed.

Definition hash_factor : Z := 40503.
Definition hash_modulus : Z := 1073741789.

#[export] Instance list_key {A} (key : Key A) : Key (list A) := {|
  hash l := fold_left (fun code x => (code * hash_factor + hash x) mod hash_modulus) l 1;
  same_key_spec := same_list_spec same_key same_key_spec;
|}.

Inductive dictionary (K V : Type) : Type :=
  | Leaf
  | Node (code : Z) (k : K) (v : V) (t0 t1 t2 t3 : dictionary K V).
Arguments Leaf {K V}.
Arguments Node {K V}.

Section Dictionary.
Context {K V : Type} {key : Key K}.

Fixpoint fetch_at (code bits : Z) (k : K) (t : dictionary K V) : option V :=
  match t with
  | Leaf => None
  | Node code' k' v t0 t1 t2 t3 =>
    if code =? code' &&> same_key k k' then Some v else
    let half := Z.div2 bits in let rest := Z.div2 half in
    match Z.even half, Z.even bits with
    | true, true => fetch_at code rest k t0
    | true, false => fetch_at code rest k t1
    | false, true => fetch_at code rest k t2
    | false, false => fetch_at code rest k t3
    end
  end.

Fixpoint update_at (code bits : Z) (k : K) (f : option V -> V) (t : dictionary K V) :=
  match t with
  | Leaf => Node code k (f None) Leaf Leaf Leaf Leaf
  | Node code' k' v t0 t1 t2 t3 =>
    if code =? code' &&> same_key k k' then Node code' k' (f (Some v)) t0 t1 t2 t3 else
    let half := Z.div2 bits in let rest := Z.div2 half in
    match Z.even half, Z.even bits with
    | true, true => Node code' k' v (update_at code rest k f t0) t1 t2 t3
    | true, false => Node code' k' v t0 (update_at code rest k f t1) t2 t3
    | false, true => Node code' k' v t0 t1 (update_at code rest k f t2) t3
    | false, false => Node code' k' v t0 t1 t2 (update_at code rest k f t3)
    end
  end.

Definition fetch (k : K) (t : dictionary K V) : option V :=
  let code := hash k in fetch_at code code k t.

Definition update (k : K) (f : option V -> V) (t : dictionary K V) : dictionary K V :=
  let code := hash k in update_at code code k f t.

Definition put (k : K) (v : V) : dictionary K V -> dictionary K V := update k (fun _ => v).

Definition has (k : K) (t : dictionary K V) : bool := if fetch k t then true else false.

Lemma fetch_update k f (t : dictionary K V) : fetch k (update k f t) = Some (f (fetch k t)).
Proof.
  unfold fetch, update. generalize (hash k) at 2 4 6. induction t; intros bits; cbn.
  - now rewrite Z.eqb_refl, (proj2 (same_key_spec k k)).
  - destruct (hash k =? code &&> same_key k k0) eqn:E;
      [|destruct (Z.even (Z.div2 bits)) eqn:Ehalf, (Z.even bits) eqn:Ebits]; cbn;
      now rewrite E, ?Ehalf, ?Ebits.
Qed.

Lemma fetch_other j k f t : j <> k -> fetch j (update k f t) = fetch j t.
Proof.
  intros H. unfold fetch, update. generalize (hash j) at 2 4. generalize (hash k) at 2.
  assert (forall b : bool, (b &&> same_key j k) = false) as Hother
    by (intros []; [apply not_true_iff_false; now rewrite same_key_spec | easy]).
  induction t as [|code k' v t0 IH0 t1 IH1 t2 IH2 t3 IH3]; intros bits bits'; cbn.
  { rewrite Hother. now destruct (Z.even (Z.div2 bits')), (Z.even bits'). }
  destruct (hash k =? code &&> same_key k k') eqn:E.
  - apply both in E as [_ <-%same_key_spec]. cbn. now rewrite Hother.
  - destruct (Z.even (Z.div2 bits)), (Z.even bits); cbn; now rewrite ?IH0, ?IH1, ?IH2, ?IH3.
Qed.

Definition holds (P : K -> V -> Prop) (t : dictionary K V) : Prop :=
  forall k v, fetch k t = Some v -> P k v.

Lemma holds_leaf P : holds P Leaf.
Proof. easy. Qed.

Lemma holds_update P k f t : holds P t -> P k (f (fetch k t)) -> holds P (update k f t).
Proof.
  intros Ht Hk j v. destruct (same_key j k) eqn:E.
  - apply same_key_spec in E as ->. rewrite fetch_update. now intros [= <-].
  - rewrite fetch_other; [apply Ht|]. rewrite <- same_key_spec. congruence.
Qed.

End Dictionary.

Lemma fold_invariant {A S} (P : S -> Prop) (step : S -> A -> S) l : forall start,
  P start -> (forall s x, In x l -> P s -> P (step s x)) -> P (fold_left step l start).
Proof. induction l as [|x l IH]; cbn; auto 6. Qed.

(** ** Several values under one key *)

Section Lists.
Context {K V : Type} {key : Key K}.

Definition or_nil (found : option (list V)) : list V :=
  match found with Some l => l | None => [] end.

Definition fetch_list (k : K) (t : dictionary K (list V)) : list V := or_nil (fetch k t).

Definition push (k : K) (v : V) : dictionary K (list V) -> dictionary K (list V) :=
  update k (fun found => v :: or_nil found).

Definition each (P : K -> V -> Prop) : dictionary K (list V) -> Prop :=
  holds (fun k => Forall (P k)).

Lemma each_found P t k v : each P t -> In v (fetch_list k t) -> P k v.
Proof.
  intros H. unfold fetch_list. destruct (fetch k t) eqn:E; [|easy]. now apply Forall_forall, H.
Qed.

Lemma each_push P k v t : each P t -> P k v -> each P (push k v t).
Proof.
  intros H Hv. apply holds_update; [easy|]. constructor; [easy|].
  apply Forall_forall. intros v'. now apply each_found.
Qed.

End Lists.

(** ** Positions *)

(** The steps from [lo] to [hi - 1], with no list and no deep recursion. *)
Definition fold_range {S} (step : S -> Z -> S) (lo hi : Z) (start : S) : S :=
  snd (Z.iter (hi - lo) (fun '(i, s) => (i + 1, step s i)) (lo, start)).

Lemma fold_range_invariant {S} (P : Z -> S -> Prop) step lo hi start : P lo start ->
  (forall i s, lo <= i < hi -> P i s -> P (i + 1) (step s i)) ->
  P (Z.max lo hi) (fold_range step lo hi start).
Proof.
  intros Hstart Hstep. unfold fold_range. destruct (hi - lo) as [|p|p] eqn:E;
    [now rewrite Z.max_l by lia | | now rewrite Z.max_l by lia].
  cbn [Z.iter]. set (f := fun '(i, s) => _).
  enough (forall q, Z.pos q <= hi - lo ->
            exists s, Pos.iter f (lo, start) q = (lo + Z.pos q, s) /\ P (lo + Z.pos q) s) as H.
  { destruct (H p) as (s & -> & Hs); [lia|]. now replace (Z.max lo hi) with (lo + Z.pos p) by lia. }
  induction q as [|q IH] using Pos.peano_ind; intros Hq.
  - eexists. split; [reflexivity | apply Hstep; [lia | easy]].
  - rewrite Pos.iter_succ. destruct IH as (s & -> & Hs); [lia|].
    replace (lo + Z.pos (Pos.succ q)) with (lo + Z.pos q + 1) by lia.
    eexists. split; [reflexivity | apply Hstep; [lia | easy]].
Qed.

(** The numbers from 0 to [count - 1] that pass the test, in order. *)
Definition those_below (test : Z -> bool) (count : Z) : list Z :=
  rev' (fold_range (fun l i => if test i then i :: l else l) 0 count []).

Lemma those_below_spec test count : NoDup (those_below test count) /\
  forall i, In i (those_below test count) <-> 0 <= i < count /\ test i = true.
Proof.
  unfold those_below, rev'. rewrite <- rev_alt. set (l := fold_range _ _ _ _).
  enough (NoDup l /\ forall i, In i l <-> 0 <= i < Z.max 0 count /\ test i = true) as [Hl H]
    by (split; [now apply NoDup_rev | intros i; rewrite <- in_rev, H; lia]).
  apply (fold_range_invariant
    (fun j l => NoDup l /\ forall i, In i l <-> 0 <= i < j /\ test i = true)); clear l.
  - split; [constructor | cbn; lia].
  - intros j l Hj [Hl H]. destruct (test j) eqn:E; split; try easy;
      [constructor; [rewrite H; lia | easy] | |];
      intros i; cbn [In]; rewrite H; (destruct (Z.eq_dec i j) as [-> | ?]; lia).
Qed.

Definition map_tail {A B} (f : A -> B) (l : list A) : list B :=
  rev' (fold_left (fun done x => f x :: done) l []).

Lemma map_tail_spec {A B} (f : A -> B) l : map_tail f l = map f l.
Proof.
  unfold map_tail, rev'. rewrite <- rev_alt. change (map f l) with (rev [] ++ map f l).
  generalize (@nil B). induction l as [|x l IH]; intros done; cbn; [now rewrite app_nil_r|].
  rewrite IH. cbn. now rewrite <- app_assoc.
Qed.

Definition all_between (test : Z -> bool) (lo hi : Z) : bool :=
  fold_range (fun (passed : bool) i => passed &&> test i) lo hi true.

Lemma all_between_sound test lo hi i : all_between test lo hi = true -> lo <= i < hi ->
  test i = true.
Proof.
  intros H Hi. revert H. assert (lo <= i < Z.max lo hi) as H by lia. revert H. unfold all_between.
  apply (fold_range_invariant (fun j passed => lo <= i < j -> passed = true -> test i = true));
    [lia|].
  intros j passed _ IH Hj [? ?]%both. destruct (Z.eq_dec i j) as [-> | ?]; [easy | apply IH; lia].
Qed.

Lemma size_length {A} (l : list A) : size l = Z.of_nat (length l).
Proof.
  unfold size. rewrite <- (Z.add_0_l (Z.of_nat _)). generalize 0.
  induction l as [|x l IH]; intros k; cbn [fold_left length]; rewrite ?IH; lia.
Qed.

Fixpoint number_from {A B} (f : A -> B) (i : Z) (l : list A) (t : dictionary Z B) :=
  match l with [] => t | x :: l => number_from f (i + 1) l (put i (f x) t) end.

Definition numbered {A B} (f : A -> B) (l : list A) : dictionary Z B := number_from f 0 l Leaf.

Lemma fetch_numbered {A B} (f : A -> B) l i :
  fetch i (numbered f l) = if i <? 0 then None else option_map f (nth_error l (Z.to_nat i)).
Proof.
  assert (forall t j, (forall k, j <= k -> fetch k t = None) -> fetch i (number_from f j l t) =
    if i <? j then fetch i t else option_map f (nth_error l (Z.to_nat (i - j)))) as H.
  { induction l as [|x l IH]; intros t j Ht; cbn [number_from].
    - destruct (Z.ltb_spec i j); [easy|]. rewrite Ht by easy. now destruct (Z.to_nat _).
    - unfold put. rewrite IH by (intros; rewrite fetch_other; [apply Ht|]; lia).
      destruct (Z.ltb_spec i j), (Z.ltb_spec i (j + 1)); try lia.
      + apply fetch_other. lia.
      + replace i with j by lia. now rewrite fetch_update, Z.sub_diag.
      + now replace (Z.to_nat (i - j)) with (S (Z.to_nat (i - (j + 1)))) by lia. }
  unfold numbered. now rewrite H, Z.sub_0_r.
Qed.
