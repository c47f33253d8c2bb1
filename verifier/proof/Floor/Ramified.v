(** * The ideals of the extended group: one for each squarefree divisor of Δ

    Exports the list [ramified_ideals], and [lists_ramified_ideals]: if its entries pass the
    test [is_ramified], it lists the ideals of that group. *)

From Swancert Require Import Field Group.
Local Open Scope Z_scope.

Lemma is_squarefree_complete k : squarefree k -> is_squarefree (- k) = true.
Proof.
  intros H. apply all_spec. intros j [Hj _]%in_range. apply negb_true_iff, Z.eqb_neq.
  rewrite Z.mod_divide, Z.divide_opp_r by nia. apply H. lia.
Qed.

Lemma squarefree_divides k s : 0 < k -> squarefree k -> (k | s * s) -> (k | s).
Proof.
  intros Hk Hfree [m Hm]. pose proof (Z.gcd_nonneg k s).
  destruct (Z.gcd_bezout k s _ eq_refl) as (u & v & Hg), (Z.gcd_divide_l k s) as [j Hj].
  pose proof (Z.gcd_divide_r k s) as Hs. set (g := Z.gcd k s) in *. clearbody g.
  (* k = jg divides g², so j² divides k. *)
  set (t := u * u * k + 2 * u * v * s + v * v * m).
  assert (g * g = t * k) as E
    by (rewrite <- Hg; transitivity (u * u * k * k + 2 * u * v * s * k + v * v * (s * s));
        [|rewrite Hm]; subst t; ring).
  clearbody t. clear Hm Hg. assert (0 < g) by (destruct (Z.eq_dec g 0) as [-> |]; lia).
  assert (0 < j) by (clear E; nia).
  assert (g = t * j) as Ht by (apply (Z.mul_reg_r _ _ g); lia).
  destruct (Z.eq_dec j 1) as [-> | ?]; [now replace k with g by lia|].
  destruct (Hfree j); [lia|]. exists t. rewrite Hj, Ht. ring.
Qed.

Section Ramified.
Context (D : Z) {HD : Imaginary D}.

Definition ramified_norms : list Z :=
  filter (fun k => is_squarefree (- k))
    (flat_map (fun k => if D mod k =? 0 then [k; - D / k] else []) (range 1 (Z.sqrt (- D)))).

Lemma in_ramified_norms k : 0 < k -> squarefree k -> (k | D) -> In k ramified_norms.
Proof.
  intros Hk Hfree [j Hj]. pose proof negative. assert (j < 0) by nia.
  apply filter_In. split; [|now apply is_squarefree_complete].
  apply in_flat_map. destruct (Z_le_dec k (- j)); [exists k | exists (- j)];
    (split; [apply in_range; split; [lia | apply below_root; nia]|]).
  - rewrite Hj at 1. rewrite Z_mod_mult. now left.
  - replace D with (- k * - j) at 1 by lia. rewrite Z_mod_mult. right. left.
    replace (- D) with (k * - j) by lia. apply Z.div_mul. lia.
Qed.

(** k is a squarefree divisor of Δ, and divides the trace and the norm of ω - r. *)
Definition is_ramified '((k, r) : Z * Z) : bool :=
  0 <? k &&> D mod k =? 0 &&> is_squarefree (- k) &&>
  (e D - 2 * r) mod k =? 0 &&> norm D (- r, 1) mod k =? 0.

Definition ramified_ideals : list (Z * Z) :=
  map (fun k => (k, if is_ramified (k, 0) then 0 else (k + 1) / 2)) ramified_norms.

Definition ramified (k : Z) : Prop := squarefree k /\ (k | D).

Lemma is_ramified_sound k r : is_ramified (k, r) = true ->
  ramified k /\ forall a b, (k | norm D (a, b)) -> (k | a + r * b).
Proof.
  unfold is_ramified. rewrite !both, !Z.eqb_eq, Z.ltb_lt. intros (Hk & H).
  rewrite !Z.mod_divide in H by lia. destruct H as (Hdivides & Hfree & Htrace & Hnorm).
  assert (squarefree k) as Hsquarefree.
  { intros j Hj H%Z.divide_opp_r. revert j Hj H. apply is_squarefree_sound; [lia | easy]. }
  split; [easy|]. intros a b H. apply squarefree_divides; try easy.
  replace (_ * _) with (norm D (a, b) - (a + r * b) * b * (e D - 2 * r) - b * b * norm D (- r, 1))
    by (clear; identity).
  auto using Z.divide_sub_r, Z.divide_mul_r.
Qed.

Theorem lists_ramified_ideals :
  all is_ramified ramified_ideals = true -> lists_ideals D ramified ramified_ideals.
Proof.
  rewrite all_spec. intros H. split; [now intros [k r] []%H%is_ramified_sound|].
  intros p (Hk%(pair_norm_pos D) & Hfree & Hdivides).
  pose proof (Z.divide_refl (pair_norm D p)) as (Hlambda & _ & _ & Hmu)%divides_pair_norm.
  set (k := pair_norm D p) in *. clearbody k.
  assert (exists r, In (k, r) ramified_ideals) as [r Hin]
    by (eexists; apply in_map_iff; exists k; auto using in_ramified_norms).
  pose proof (H _ Hin) as [_ Hinside]%is_ramified_sound. destruct p as [[a b] [c d]].
  apply Hinside in Hlambda as [s Hs], Hmu as [t Ht]. exists r, (Vector s b t d).
  split; [easy|]. cbv [pair_at c1 c2 c3 c4]. repeat apply (f_equal2 pair); lia.
Qed.

End Ramified.
