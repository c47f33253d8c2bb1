(** * In a locally finite family of continuous heights, one is highest on a disc

    [under_a_highest] is the only export. It serves the hemispheres of both
    groups: if one member is positive over a point, then so is a member that is
    positive and highest on some disc. *)

From Coq Require Import Classical.
From Swancert Require Export Neighbourhoods.
Local Open Scope R_scope.

Section Highest.
Context {A : Type} (member : A -> Prop) (height : A -> C -> R).

Hypothesis continuous : forall p c eps, member p -> 0 < eps ->
  around c (fun z => height p c - eps < height p z < height p c + eps).

Hypothesis locally_finite : forall c h, 0 < h -> exists l, forall q z,
  member q -> distance z c < 1 -> h < height q z -> In q l.

(** Inside any disc where [p] is above [h], there is a smaller one where one
    member is above [h] and above all those of a given list. *)
Lemma highest_of_list (U : C -> Prop) h p c l :
  member p -> around c (fun z => U z /\ h < height p z) ->
  exists f c', member f /\ around c' (fun z => U z /\ h < height f z /\
    forall q, In q l -> member q -> height q z <= height f z).
Proof.
  intros Hp Hc. induction l as [|q l (f & c' & Hf & H%around_around)].
  { exists p, c. split; [easy|]. now apply (around_weaken _ _ _ Hc). }
  match type of H with around _ ?P => set (inside := P) in H end.
  destruct (classic (exists w, inside w /\ member q /\ height f w < height q w))
    as [(w & Hw & Hq & Hhigher) | Hnowhere].
  - exists q, w. split; [easy|]. set (eps := (height q w - height f w) / 2).
    assert (around w (fun z => height f z < height q z)) as Habove.
    { eapply around_both;
        [apply (continuous f w eps) | apply (continuous q w eps)|];
        try easy; cbv beta; subst eps; intros; lra. }
    apply (around_both _ _ _ _ Hw Habove). intros z (HU & Hh & Hl) Hz. repeat split; [easy | lra |].
    intros q' [<- | Hin] Hq'; [|specialize (Hl q' Hin Hq')]; lra.
  - exists f, c'. split; [easy|]. apply (around_weaken _ _ _ H). intros z Hz.
    destruct (around_centre _ _ Hz) as (HU & Hh & Hl). repeat split; try easy.
    intros q' [<- | Hin] Hq'; [|auto]. apply Rnot_lt_le. intros Hlt. apply Hnowhere. now exists z.
Qed.

Theorem under_a_highest p zeta : member p -> 0 < height p zeta ->
  exists f c, member f /\
    around c (fun z => 0 < height f z /\ forall q, member q -> height q z <= height f z) /\
    0 < height f zeta.
Proof.
  intros Hp Hunder.
  set (h := height p zeta / 2). assert (0 < h) as Hh by (subst h; lra).
  destruct (locally_finite zeta h Hh) as [l Hl].
  (* Close to ζ, only members that pass over ζ rise above h. *)
  set (U z := distance z zeta < 1 /\ forall q, In q l -> member q ->
                height q z < height q zeta + h).
  assert (around zeta U) as HU.
  { eapply (around_both _ (fun z => distance z zeta < 1));
      [exists 1; split; [lra | easy] | | intros z H1 H2; exact (conj H1 H2)].
    apply around_all. intros q. destruct (classic (member q)) as [Hq | Hq];
      [|now apply around_always].
    now apply (around_weaken _ _ _ (continuous q zeta h Hq Hh)). }
  destruct (highest_of_list U h p zeta l Hp) as (f & c & Hf & H).
  { apply (around_both _ _ _ _ HU (continuous p zeta h Hp Hh)).
    intros z Hz Hheight. split; [easy | subst h; lra]. }
  exists f, c. split; [easy | split].
  - apply (around_weaken _ _ _ H). intros z ([Hz _] & Hhigh & Hbest).
    split; [lra|]. intros q Hq. destruct (Rlt_dec h (height q z)); [eauto | lra].
  - destruct (around_centre _ _ H) as ([Hc Hclose] & Hhigh & _).
    specialize (Hclose f (Hl f c Hf Hc Hhigh) Hf). lra.
Qed.

End Highest.
