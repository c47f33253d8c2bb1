(** * The exhaustive search: residue classes that cover an interval

    A sieve is a list of classes [(p, c)], meaning c mod p, and costs the
    product of its moduli. A modulus below [horizon] may be used as often as
    it occurs in [slots]. Larger ones are not limited, but the positions all
    lie below [horizon], so each strikes out at most one. *)

From Swancert Require Export Loops.
Local Open Scope Z_scope.

Definition cost (sieve : list (Z * Z)) : Z := fold_right (fun class k => fst class * k) 1 sieve.
Definition modulo (p : Z) : list (Z * Z) -> list (Z * Z) := filter (fun class => fst class =? p).
Definition occurrences (c : Z) (l : list Z) : nat := length (filter (Z.eqb c) l).

Lemma cost_at_least k sieve :
  0 <= k -> (forall class, In class sieve -> k <= fst class) ->
  k ^ Z.of_nat (length sieve) <= cost sieve.
Proof.
  intros Hk. induction sieve as [|class sieve IH]; intros H; [easy|].
  cbn [length]. rewrite Nat2Z.inj_succ, Z.pow_succ_r by lia.
  apply Z.mul_le_mono_nonneg; auto using Z.pow_nonneg, in_eq, in_cons.
Qed.

Lemma cost_middle before class after :
  cost (before ++ class :: after) = fst class * cost (before ++ after).
Proof. unfold cost. induction before as [|x l IH]; cbn; [|rewrite IH]; ring. Qed.

Definition strike (p c : Z) : list Z -> list Z := filter (fun j => negb (c =? j mod p)).

(** The most positions that one class modulo [p] holds. *)
Definition gain (p : Z) (positions : list Z) : nat :=
  let residues := map (fun j => j mod p) positions in
  list_max (map (fun c => occurrences c residues) residues).

Lemma strike_gain p j some positions : NoDup some -> incl some positions -> In j some ->
  (length some <= length (strike p (j mod p) some) + gain p positions)%nat.
Proof.
  intros Hdistinct Hincl Hj. set (hit i := j mod p =? i mod p).
  assert (length some = length (strike p (j mod p) some) + length (filter hit some))%nat as ->.
  { clear. induction some as [|i l IH]; [easy|]. unfold hit, strike in *. cbn.
    destruct (_ =? _); cbn; lia. }
  apply Nat.add_le_mono_l. transitivity (length (filter hit positions)).
  - apply NoDup_incl_length; [now apply NoDup_filter|]. intros i. rewrite !filter_In. intuition.
  - replace (length _) with (occurrences (j mod p) (map (fun i => i mod p) positions)).
    + pose proof (Nat.le_refl (gain p positions)) as H%list_max_le. rewrite Forall_forall in H.
      apply H, (in_map (fun c => occurrences c _)), (in_map (fun i => i mod p)). auto.
    + clear. induction positions as [|i l IH]; [easy|]. unfold hit, occurrences in *. cbn.
      destruct (_ =? _); cbn; lia.
Qed.

Section Search.
Variable horizon : Z.
Hypothesis horizon_pos : 0 < horizon.

Definition can_sieve (slots : list Z) (budget : Z) (positions : list Z) : Prop :=
  exists sieve,
    (forall class, In class sieve -> 1 <= fst class) /\ cost sieve <= budget /\
    (forall j, In j positions -> exists p, In (p, j mod p) sieve) /\
    (forall p, p < horizon -> (length (modulo p sieve) <= occurrences p slots)%nat).

Definition short (positions : list Z) : Prop :=
  NoDup positions /\ forall j, In j positions -> 0 <= j < horizon.

Lemma short_strike p c positions : short positions -> short (strike p c positions).
Proof. intros [H H']. split; [now apply NoDup_filter | intros j []%filter_In; auto]. Qed.

Lemma no_slots budget positions :
  short positions -> can_sieve [] budget positions ->
  horizon ^ Z.of_nat (length positions) <= budget.
Proof.
  intros [Hdistinct Hshort] (sieve & _ & Hcost & Hcover & Hslots).
  assert (forall class, In class sieve -> horizon <= fst class) as Hlarge.
  { intros class Hin. apply Z.nlt_ge. intros H%Hslots.
    assert (In class (modulo (fst class) sieve)) by (apply filter_In; split; [easy | lia]).
    destruct (modulo _ _); [easy | cbn in H; lia]. }
  apply cost_at_least in Hlarge as Hpower; [|lia]. etransitivity; [|exact Hcost].
  etransitivity; [|exact Hpower]. apply Z.pow_le_mono_r, inj_le; [easy|].
  rewrite <- (map_length snd). apply NoDup_incl_length; [easy|].
  intros j Hj. destruct (Hcover j Hj) as [p Hp]. apply in_map_iff. exists (p, j mod p).
  split; [|easy]. apply Hlarge in Hp. apply Hshort in Hj. cbn in *. apply Z.mod_small. lia.
Qed.

(** The first slot is either of no use or strikes out some position. *)
Lemma first_slot p slots budget positions : can_sieve (p :: slots) budget positions ->
  can_sieve slots budget positions \/
  0 < p /\ exists j, In j positions /\ can_sieve slots (budget / p) (strike p (j mod p) positions).
Proof.
  intros (sieve & Hpos & Hcost & Hcover & Hslots). destruct (modulo p sieve) as [|[p' c] ?] eqn:E.
  { left. exists sieve. repeat split; try easy. intros q H%(Hslots q). unfold occurrences in *.
    cbn in H.
    destruct (Z.eqb_spec q p) as [Hq |]; [rewrite Hq, E; cbn; lia | easy]. }
  assert (In (p', c) (modulo p sieve)) as [Hin Hp%Z.eqb_eq]%filter_In by (rewrite E; now left).
  cbn in Hp. subst p'. clear E. pose proof (Hpos _ Hin) as Hp. cbn in Hp.
  apply in_split in Hin as (before & after & ->). rewrite cost_middle in Hcost. cbn [fst] in Hcost.
  assert (forall class, In class (before ++ after) -> 1 <= fst class) as Hpos'
    by (intros class H%in_app_or; apply Hpos, in_or_app; cbn; tauto).
  assert (forall budget' positions', cost (before ++ after) <= budget' ->
            (forall j, In j positions' -> In j positions /\ c <> j mod p) ->
            can_sieve slots budget' positions') as Hrest.
  { intros budget' positions' Hbudget Hmissed. exists (before ++ after). repeat split; try easy.
    - intros j [[q [H | H]%in_elt_inv]%Hcover Hc]%Hmissed; [congruence | now exists q].
    - intros q H%(Hslots q). unfold modulo, occurrences in *. rewrite filter_app, app_length in *.
      cbn in H. rewrite (Z.eqb_sym p q) in H. destruct (q =? p); cbn in H; lia. }
  destruct (in_dec Z.eq_dec c (map (fun j => j mod p) positions))
    as [(j & <- & Hj)%in_map_iff | Hc].
  - right. split; [lia|]. exists j. split; [easy|]. apply Hrest.
    + apply Z.div_le_lower_bound; lia.
    + intros i [Hi H]%filter_In. split; [easy|]. now apply Z.eqb_neq, negb_true_iff.
  - left. apply Hrest.
    + apply cost_at_least in Hpos'; [|lia]. rewrite Z.pow_1_l in Hpos' by lia. nia.
    + intros j Hj. split; [easy|]. intros ->. now apply Hc, (in_map (fun j => j mod p)).
Qed.

(** ** The counting bound

    Entry i of [least_costs] bounds from below the cost of striking out i
    positions, as if every slot struck out its [gain] with no overlap. Entries
    stop growing at [cap], which keeps the numbers short. *)

Fixpoint powers (cap first : Z) (k : nat) : list Z :=
  first :: match k with O => [] | S k => powers cap (Z.min cap (horizon * first)) k end.

Fixpoint cheaper (p : Z) (without rest : list Z) : list Z :=
  match without, rest with
  | x :: without, y :: rest => Z.min x (p * y) :: cheaper p without rest
  | _, _ => []
  end.

Fixpoint least_costs (cap : Z) (positions slots : list Z) : list Z :=
  match slots with
  | [] => powers cap 1 (length positions)
  | p :: slots =>
    let costs := least_costs cap positions slots in
    if cap <=? p then costs else cheaper p costs (repeat 1 (gain p positions) ++ costs)
  end.

Lemma powers_entry cap k : forall first i x,
  nth_error (powers cap first k) i = Some x -> x <= first * horizon ^ Z.of_nat i.
Proof.
  induction k as [|k IH]; intros first [|i] x; cbn [powers nth_error];
    try (intros [= <-]; cbn; lia); [now destruct i|].
  intros H%IH. rewrite Nat2Z.inj_succ, Z.pow_succ_r by lia.
  pose proof (Z.pow_nonneg horizon (Z.of_nat i)). nia.
Qed.

Lemma cheaper_entry p i : forall without rest z, nth_error (cheaper p without rest) i = Some z ->
  exists x y, nth_error without i = Some x /\ nth_error rest i = Some y /\ z = Z.min x (p * y).
Proof. induction i; intros [|x ?] [|y ?] z; try easy; cbn; [intros [= <-]; eauto | auto]. Qed.

Lemma budget_pos slots budget positions : can_sieve slots budget positions -> 1 <= budget.
Proof. intros (sieve & H%cost_at_least & Hcost & _); [rewrite Z.pow_1_l in H|]; lia. Qed.

Lemma least_costs_sound cap positions slots : forall some budget i x,
  short some -> incl some positions -> can_sieve slots budget some -> budget < cap ->
  (i <= length some)%nat -> nth_error (least_costs cap positions slots) i = Some x -> x <= budget.
Proof.
  induction slots as [|p slots IH]; intros some budget i x Hshort Hincl Hsieve Hcap Hi;
    cbn [least_costs].
  - intros H%powers_entry. apply no_slots in Hsieve; [|easy].
    pose proof (Z.pow_le_mono_r horizon (Z.of_nat i) (Z.of_nat (length some))). lia.
  - apply first_slot in Hsieve as [Hsieve | (Hp & j & Hj & Hsieve)].
    + destruct (cap <=? p); [now apply (IH some)|].
      intros (x' & y & Hx & _ & ->)%cheaper_entry. apply (IH some budget) in Hx; try easy. lia.
    + pose proof (budget_pos _ _ _ Hsieve) as Hpos. pose proof (Z.mul_div_le budget p Hp) as Hdiv.
      destruct (Z.leb_spec cap p); [nia|]. intros (x' & y & _ & Hy & ->)%cheaper_entry.
      enough (y <= budget / p) by nia. destruct (le_lt_dec (gain p positions) i).
      * rewrite nth_error_app2, repeat_length in Hy by now rewrite repeat_length.
        pose proof (strike_gain p j some positions (proj1 Hshort) Hincl Hj).
        eapply IH; [| | exact Hsieve | nia | | exact Hy]; [now apply short_strike | | lia].
        intros ? []%filter_In. auto.
      * rewrite nth_error_app1, nth_error_repeat in Hy by now rewrite ?repeat_length.
        now injection Hy as <-.
Qed.

Definition too_costly (slots : list Z) (budget : Z) (positions : list Z) : bool :=
  match nth_error (least_costs (budget + 1) positions slots) (length positions) with
  | Some least => budget <? least
  | None => false
  end.

(** ** The search *)

Fixpoint refute (slots : list Z) (budget : Z) (positions : list Z) : bool :=
  too_costly slots budget positions ||>
  match slots with
  | [] => false
  | p :: slots =>
    all (fun c => refute slots (budget / p) (strike p c positions))
        (nodup Z.eq_dec (map (fun j => j mod p) positions)) &&>
    refute slots budget positions
  end.

Lemma too_costly_sound slots budget positions :
  too_costly slots budget positions = true -> short positions -> ~ can_sieve slots budget positions.
Proof.
  unfold too_costly. destruct (nth_error _ _) eqn:E; [|easy]. intros H Hshort Hsieve.
  apply (least_costs_sound _ _ _ positions budget) in E; auto using incl_refl; lia.
Qed.

Theorem refute_sound slots : forall budget positions,
  refute slots budget positions = true -> short positions -> ~ can_sieve slots budget positions.
Proof.
  induction slots as [|p slots IH]; intros budget positions [H | H]%either Hshort;
    try easy; try now apply too_costly_sound.
  apply both in H as [Huse Hskip]. intros [Hsieve | (_ & j & Hj & Hsieve)]%first_slot.
  - now apply (IH budget positions).
  - revert Hsieve. apply IH; [|now apply short_strike]. rewrite all_spec in Huse.
    now apply Huse, nodup_In, (in_map (fun j => j mod p)).
Qed.

End Search.
