(** * The checker of presentations is sound

    Exports [presentation_sound] and [extended_presentation_sound], which between them cover all
    five groups, with raw and simplified presentations. *)

From Swancert Require Export Checker PresentationCheck.
From Swancert Require Import Field Renumbering.
Local Open Scope Z_scope.

Theorem first_fault_sound D pairs swan2 p : let G := presented_group p in fundamental D ->
  lists_ideals D (allowed_norm D G) (ideals_of D G) ->
  check_floor D (ideals_of D G) pairs swan2 = true ->
  first_fault D pairs p = None -> presents D G (claimed_generators p) (claimed_relators p).
Proof.
  intros G Hfield Hideals Hfloor. pose proof (fundamental_imaginary D Hfield) as HD.
  pose proof (fun generators relators =>
    raw_sound D G pairs swan2 generators relators Hfield Hideals Hfloor) as Hraw. clear Hideals Hfloor.
  unfold first_fault. fold G. destruct (derived_by p) as [[generators relators steps]|]; cbv zeta.
  - destruct (raw_fault _ _ _ _ _) eqn:E; [easy|]. apply Hraw in E as [H Hcentral].
    destruct (_ <=? _); [|easy]. destruct (replay _ _ _ _) as [|[gone final]] eqn:E; [easy|].
    destruct (check_result _ _ _) eqn:Hresult; [intros _ | easy].
    apply (check_result_sound D G _ _ _ _ Hresult). rewrite map_tail_spec in E.
    assert (forall i, current (size generators) Leaf i <-> 0 <= i < size generators) as Hall
      by (intros i; unfold current, is_current; rewrite both, is_below_spec; cbn; tauto).
    apply (replay_sound D G _ _ _ _ _ _ _ _ E).
    + apply (presented_numbers D G _ _ _ _ Hall H).
    + unfold scalar_of in Hcentral. destruct (is_linear G); [|easy].
      cbn [is_central]. now setoid_rewrite Hall.
  - intros [H _]%Hraw. rewrite size_length in H.
    assert (forall w, renamed (fun i => i) w = w) as E
      by (induction w as [|[] w IH]; [easy | now rewrite <- IH at 2..]).
    apply (presented_renamed D G _ _ _ _ _ (fun i => i) (fun i => i) H); try easy;
      intros r Hr; rewrite E; [split; [now apply H|]|]; now apply by_relator.
Qed.

Theorem presentation_sound c p : check c = true -> presentation_fault c p = None ->
  presents (discriminant c) (presented_group p) (claimed_generators p) (claimed_relators p).
Proof.
  intros [[Hfield _]%check_without_floor_sound [_ Hfloor]%both]%both. unfold presentation_fault.
  destruct (is_extended _) eqn:E; [easy|].
  apply (first_fault_sound _ _ (swan_squared c)); unfold allowed_norm, ideals_of; rewrite ?E;
    [exact Hfield | apply lists_unit_ideal | exact Hfloor].
Qed.

Theorem extended_presentation_sound c p :
  check_extended c = true -> extended_presentation_fault c p = None ->
  presents (extended_discriminant c) (presented_group p)
    (claimed_generators p) (claimed_relators p).
Proof.
  intros [Hfield%check_fundamental_sound [Hideals Hfloor]%both]%both.
  unfold extended_presentation_fault.
  pose proof (fundamental_imaginary _ Hfield) as HD. destruct (is_extended _) eqn:E; [|easy].
  apply (first_fault_sound _ _ (extended_swan_squared c)); unfold allowed_norm, ideals_of;
    rewrite ?E; [exact Hfield | now apply lists_ramified_ideals | exact Hfloor].
Qed.
