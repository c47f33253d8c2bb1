(** * The counting bound: how many positions a budget can strike out

    The budget pays for some number m of classes. Each prime is credited with
    its largest classes, as if no two overlapped, and for any t ≥ 1 a sum of m
    of these gains is at most mt plus the amounts by which they all exceed t.

    Exports that bound as [capacity], with [capacity_sound]. It is computed from the [gains] of
    a [tally], which groups the open positions into classes for each prime. [tally_of] makes a
    tally, and [thin] updates it when positions are struck out. *)

From Swancert Require Export Stepwise.
Local Open Scope Z_scope.

Definition members (p : Z) (positions : list Z) (c : Z) : list Z :=
  filter (fun j => j mod p =? c) positions.

(** A class with one member gains no more than any large prime, and is not kept. *)
Definition crowded : list (list Z) -> list (list Z) := filter (fun class => 1 <? length class)%nat.
Definition crowds (p : Z) (positions : list Z) : list (list Z) :=
  crowded (map (members p positions) (range 0 (p - 2))).

Definition tally : Type := list (nat * list (list Z)).
Definition tally_of (primes : list (Z * nat)) (positions : list Z) : tally :=
  map (fun '(p, k) => (k, crowds p positions)) primes.

(** Most classes soon have one member, so this is far cheaper than a new tally. *)
Definition thin (keep : Z -> bool) : tally -> tally :=
  map (fun '(k, classes) => (k, crowded (map (filter keep) classes))).

Lemma thin_tally keep primes positions :
  thin keep (tally_of primes positions) = tally_of primes (filter keep positions).
Proof.
  unfold thin, tally_of. rewrite map_map. apply map_ext. intros [p k]. f_equal.
  unfold crowds.
  transitivity (crowded (map (filter keep) (map (members p positions) (range 0 (p - 2))))).
  - unfold crowded. induction (map (members p positions) _) as [|class l IH]; [easy|].
    cbn [map filter].
    pose proof (filter_shortens keep class).
    destruct (1 <? length class)%nat eqn:E; cbn [map filter]; rewrite IH; [easy|].
    now replace (1 <? length (filter keep class))%nat with false by lia.
  - rewrite map_map. f_equal. apply map_ext. intros c. apply filter_commutes.
Qed.

Local Open Scope nat_scope.

Fixpoint largest_two (classes : list (list Z)) : nat * nat :=
  match classes with
  | [] => (1, 1)
  | class :: classes =>
    let (first, second) := largest_two classes in
    (max (length class) first, max second (min (length class) first))
  end.

Definition gains_of (k : nat) (classes : list (list Z)) : list nat :=
  let (first, second) := largest_two classes in firstn k [first; second].
Definition gains : tally -> list nat := flat_map (fun '(k, classes) => gains_of k classes).
Definition excess (t : nat) (sizes : list nat) : nat := list_sum (map (fun g => g - t) sizes).

Lemma excess_app t l l' : excess t (l ++ l') = excess t l + excess t l'.
Proof. unfold excess. now rewrite map_app, list_sum_app. Qed.

Lemma excess_of_choice (class : Z -> list Z) taken t l : 1 <= t ->
  forall k, length (filter taken l) <= k <= 2 ->
  excess t (map (fun c => length (class c)) (filter taken l))
    <= excess t (gains_of k (crowded (map class l))).
Proof.
  intros Ht. unfold gains_of, crowded, excess. induction l as [|c l IH]; intros k Hk; [cbn; lia|].
  generalize (IH 0) (IH 1) (IH 2). clear IH. cbn [map filter] in *.
  destruct (1 <? length (class c)) eqn:E; cbn [largest_two]; destruct (largest_two _) as [a b];
    destruct (taken c), k as [|[|[|]]]; cbn [map firstn list_sum fold_right length] in *;
    unfold list_sum; lia.
Qed.

(** [some] is part of [positions]. *)
Definition thinner (some positions : list Z) : Prop :=
  forall f, length (filter f some) <= length (filter f positions).

Lemma strike_thinner p classes some positions :
  thinner some positions -> thinner (strike p classes some) positions.
Proof.
  intros H f. unfold strike. rewrite filter_commutes.
  etransitivity; [apply filter_shortens | apply H].
Qed.

Lemma strike_gain p t some positions classes : thinner some positions ->
  length some <= length (strike p classes some) + t * length classes
                 + excess t (map (fun c => length (members p positions c)) classes).
Proof.
  intros Hthinner. induction classes as [|c classes IH].
  { enough (strike p [] some = some) as -> by lia. clear. induction some; cbn; now f_equal. }
  enough (length (strike p classes some)
          <= length (strike p (c :: classes) some) + length (members p some c)).
  { specialize (Hthinner (fun j => j mod p =? c)%Z). unfold excess, members, list_sum in *.
    cbn [map length fold_right]. lia. }
  clear. unfold strike, members, outside. induction some as [|j some IH]; [easy|].
  cbn [filter any] in *. destruct (_ =? c)%Z, (any _ classes); cbn [negb length]; lia.
Qed.

Local Open Scope Z_scope.

Section Counting.
Variable horizon : Z.

Fixpoint ascending (slots : list Z) : bool :=
  match slots with
  | [] => 0 <? horizon
  | p :: slots => 0 <? p &&> p <=? hd horizon slots &&> ascending slots
  end.

(** The least cost of [i] classes. *)
Fixpoint least_cost (slots : list Z) (i : nat) : Z :=
  match i with O => 1 | S i => hd horizon slots * least_cost (tl slots) i end.

(** How many classes, up to [fuel], the budget pays for. *)
Fixpoint affordable (fuel : nat) (slots : list Z) (budget : Z) : nat :=
  match fuel with
  | O => O
  | S fuel => let p := hd horizon slots in
              if budget <? p then O else S (affordable fuel (tl slots) (budget / p))
  end.

Lemma ascending_step slots : ascending slots = true ->
  0 < hd horizon slots <= hd horizon (tl slots) /\ ascending (tl slots) = true.
Proof. destruct slots; cbn [ascending hd tl]; rewrite ?both; intuition lia. Qed.

Lemma least_cost_tail i : forall slots, ascending slots = true ->
  0 < least_cost slots i <= least_cost (tl slots) i.
Proof.
  induction i as [|i IH]; [easy|]. intros slots [H ?%IH]%ascending_step. cbn [least_cost]. nia.
Qed.

Lemma affordable_enough fuel : forall slots budget i, ascending slots = true ->
  least_cost slots i <= budget -> (min i fuel <= affordable fuel slots budget)%nat.
Proof.
  induction fuel as [|fuel IH]; intros slots budget [|i]; try (cbn; lia).
  intros [Hp Hrest]%ascending_step. cbn [least_cost affordable]. intros Hcost.
  pose proof (least_cost_tail i _ Hrest). destruct (Z.ltb_spec budget (hd horizon slots)); [nia|].
  apply le_n_S, IH, Z.div_le_lower_bound; easy.
Qed.

Lemma least_cost_repeat p slots i k : ascending (repeat p k ++ slots) = true ->
  ascending slots = true /\ forall j, (j <= k)%nat ->
    least_cost (repeat p k ++ slots) (j + i) <= p ^ Z.of_nat j * least_cost slots i.
Proof.
  induction k as [|k IH]; intros H.
  { split; [easy|]. intros j ->%Nat.le_0_r. cbn [repeat app Nat.add]. lia. }
  destruct (ascending_step _ H) as [Hp [Hslots Hcost]%IH]. split; [easy|]. intros [|j] Hj.
  - etransitivity; [apply (least_cost_tail _ _ H) | apply Hcost; lia].
  - rewrite Nat2Z.inj_succ, Z.pow_succ_r, <- Z.mul_assoc by lia.
    apply Z.mul_le_mono_nonneg_l; [cbn in Hp; lia | apply Hcost; lia].
Qed.

Definition well_listed (primes : list (Z * nat)) : Prop :=
  ascending (slots_of primes) = true /\ forall p k, In (p, k) primes -> 0 < p /\ (k <= 2)%nat.

Lemma well_listed_tail entry primes : well_listed (entry :: primes) -> well_listed primes.
Proof.
  destruct entry as [p k]. intros [H%(least_cost_repeat p _ 0) Hall].
  split; [apply H | auto using in_cons].
Qed.

Lemma classes_needed t positions primes : (1 <= t)%nat -> well_listed primes ->
  forall budget some, thinner some positions -> stepwise horizon primes budget some ->
  exists i, least_cost (slots_of primes) i <= budget /\
            (length some <= t * i + excess t (gains (tally_of primes positions)))%nat.
Proof.
  intros Ht. induction primes as [|[p k] primes IH]; intros Hlisted budget some Hthinner.
  { intros H. exists (length some). split; [|nia]. etransitivity; [|exact H]. clear.
    apply Z.eq_le_incl. induction (length some) as [|i IH]; [easy|].
    now rewrite Nat2Z.inj_succ, Z.pow_succ_r, <- IH by lia. }
  intros (taken & Hfew & (i & Hcost & Hleft)%IH);
    eauto using well_listed_tail, strike_thinner. clear IH.
  destruct Hlisted as [Hascending Hall], (Hall p k (in_eq _ _)) as [Hp Hk].
  unfold candidates in *. rewrite filter_twice in *. set (classes := filter _ (range _ _)) in *.
  exists (length classes + i)%nat. split.
  - etransitivity; [apply (least_cost_repeat p _ i k Hascending), Hfew|].
    assert (0 < p ^ Z.of_nat (length classes)) as Hpower by (apply Z.pow_pos_nonneg; lia).
    etransitivity; [|apply (Z.mul_div_le budget _ Hpower)]. now apply Z.mul_le_mono_pos_l.
  - pose proof (strike_gain p t some positions classes Hthinner).
    pose proof (excess_of_choice (members p positions) _ t _ Ht k (conj Hfew Hk)) as Hchoice.
    fold classes (crowds p positions) in Hchoice.
    change (gains _) with (gains_of k (crowds p positions) ++ gains (tally_of primes positions)).
    rewrite excess_app. lia.
Qed.

(** The most of [count] positions that classes of these sizes can strike out. *)
Definition capacity (count : nat) (sizes : list nat) : list Z -> Z -> nat :=
  let large := filter (Nat.ltb 1) sizes in
  let lines := map (fun t => (t, excess t large)) (1%nat :: nodup Nat.eq_dec large) in
  fun slots budget => let m := affordable count slots budget in
    fold_right (fun '(t, rest) => min (t * m + rest)) count lines.

Theorem capacity_sound primes budget p classes positions : well_listed primes ->
  stepwise horizon primes budget (strike p classes positions) ->
  (length (strike p classes positions)
   <= capacity (length positions) (gains (tally_of primes positions)) (slots_of primes) budget)%nat.
Proof.
  intros Hlisted Hsieve. unfold capacity. set (sizes := gains _). set (large := filter _ sizes).
  assert (length (strike p classes positions) <= length positions)%nat by apply filter_shortens.
  assert (Forall (le 1) (1%nat :: nodup Nat.eq_dec large)) as Hthresholds.
  { constructor; [easy|]. apply Forall_forall. intros t [_ Ht]%nodup_In%filter_In. lia. }
  induction Hthresholds as [|t l Ht _ IH]; [easy|]. apply Nat.min_glb; [clear IH | exact IH].
  apply (classes_needed t positions) in Hsieve as (i & Hcost & Hcount);
    [|easy.. | now apply strike_thinner].
  apply (affordable_enough (length positions)) in Hcost; [|apply Hlisted].
  enough (excess t large = excess t sizes) by (fold sizes in Hcount; nia).
  subst large. clearbody sizes. clear - Ht. unfold excess, list_sum.
  induction sizes as [|g l IH]; [easy|]. cbn [filter].
  destruct (1 <? g)%nat eqn:E; cbn [map fold_right]; lia.
Qed.

End Counting.
