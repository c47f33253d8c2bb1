(** * Why the matrices generate, and why the relators suffice

    This is the argument of docs/format-presentations.md, with its rules as hypotheses. A word
    [descends] if a path of ever lower cosets leads from it to H. Two faces are [joined] if a path
    below ∞ connects them wherever both are below ∞. A face is [settled] if it is the highest
    hemisphere wherever no face that is joined to it is higher.

    Exports these notions and the theorems [generators_suffice] and [relators_suffice]. *)

From Swancert Require Export Cosets Order.
Local Open Scope Z_scope.

Section Peaks.
Context {D : Z} {HD : Imaginary D} {G : matrix_group} {setting : Setting D G}.
Local Infix "**" := (matrix_mul D) (at level 40, left associativity).
Local Infix "=~" := (same_element D G) (at level 70).

Inductive descends (w : word) : Prop :=
  | at_the_bottom : coset [] w -> descends w
  | one_step_down a next :
      neighbour a -> coset (w ++ a) next -> lower (cusp next) (cusp w) -> descends next ->
      descends w.

Lemma descends_coset u v : coset u v -> descends u <-> descends v.
Proof.
  enough (forall u v, coset u v -> descends u -> descends v) as H by (split; now apply H).
  clear u v. intros u v E [H | a next Ha Hnext Hlower H]; [apply at_the_bottom; now rewrite H|].
  rewrite (coset_cusp u v E) in Hlower. symmetry in E. destruct E as (h & Hh & E).
  apply (one_step_down v (h ++ a) next); [now apply neighbour_app | | easy..].
  now rewrite app_assoc, <- E.
Qed.

(** Below [level], adjacent cosets descend both or neither. *)
Definition steady (level : vec) : Prop := forall p x, valid [x] ->
  lower (cusp p) level -> lower (cusp (p ++ [x])) level -> descends p <-> descends (p ++ [x]).

Definition joined (A B : vec) : Prop := exists a b,
  neighbour a /\ neighbour b /\ cusp a = A /\ cusp b = B /\
  forall w, steady (cusp w) -> lower (cusp (w ++ a)) (cusp w) -> lower (cusp (w ++ b)) (cusp w) ->
    descends (w ++ a) <-> descends (w ++ b).

Lemma joined_sym A B : joined A B -> joined B A.
Proof.
  intros (a & b & ? & ? & ? & ? & Hpath). exists b, a. do 4 (split; [easy|]).
  intros. symmetry. now apply Hpath.
Qed.

Lemma joined_carry h A B : fixing h -> joined A B -> joined (carry h A) (carry h B).
Proof.
  intros Hh (a & b & Ha & Hb & <- & <- & H). exists (h ++ a), (h ++ b).
  do 4 (split; [auto using neighbour_app, cusp_app|]). intros w.
  rewrite !app_assoc, (coset_cusp w (w ++ h)) by now apply coset_app. apply H.
Qed.

Definition topmost (g : matrix) (A : vec) : Prop :=
  forall q, in_group D G q -> 0 < vm (cusp_of D q) -> ~ higher D g (cusp_of D q) A.

Definition settled (A : vec) : Prop :=
  forall g, in_group D G g -> (forall B, joined A B -> ~ higher D g B A) -> topmost g A.

Lemma higher_carry g h B A : in_group D G g -> fixing h ->
  higher D (g ** ev h) B A <-> higher D g (carry h B) (carry h A).
Proof.
  intros Hg Hh. unfold higher, positive_at. rewrite (moved_mul D G) by auto using ev_in_group.
  replace (gap (carry h A) _) with (carry h (gap A B)); [easy|]. unfold gap, depth.
  rewrite !vm_carried by easy. rewrite <- (fixing_cusp h Hh) at 3 4. unfold cusp, carry.
  now rewrite !moved_blend.
Qed.

Lemma settled_carry h A : fixing h -> settled A -> settled (carry h A).
Proof.
  intros Hh HA g Hg Hjoined q Hq Hm.
  assert (cusp_of D q = carry h (cusp_of D (ev (inverse h) ** q))) as E.
  { unfold cusp_of. rewrite (moved_mul D G) by auto using ev_in_group.
    rewrite <- (inverse_twice h) at 1. symmetry. apply carry_back. }
  rewrite E in *. rewrite vm_carried in Hm by easy. rewrite <- higher_carry by easy.
  apply HA; auto using in_group_mul, ev_in_group.
  intros B HB. rewrite higher_carry by easy. now apply Hjoined, joined_carry.
Qed.

Hypothesis some_pairing : fixed < total.
Hypothesis letters_raised : forall x, pairing x -> 0 < vm (cusp [x]).
Hypothesis letters_settled : forall x, pairing x -> settled (cusp [x]).

Lemma neighbour_raised a : neighbour a -> 0 < vm (cusp a).
Proof. intros (h & x & -> & Hh & Hx). rewrite cusp_app, vm_carried; auto. Qed.

Lemma neighbours_bounded : exists bound, forall a, neighbour a -> vm (cusp a) <= bound.
Proof.
  assert (forall l, exists bound, forall x, In (generator_of x) l -> vm (cusp [x]) <= bound) as H.
  { induction l as [|i l [bound IH]]; [now exists 0|].
    exists (Z.max bound (Z.max (vm (cusp [Gen i])) (vm (cusp [Inv i])))).
    intros x [-> | ?%IH]; [destruct x; cbn [generator_of]|]; lia. }
  destruct (H (range fixed total)) as [bound Hbound]. exists bound. intros a (h & x & -> & Hh & Hx).
  rewrite cusp_app, vm_carried by easy. apply Hbound, in_range. unfold pairing in Hx. lia.
Qed.

(** Steps to higher joined faces lead from any face to the highest hemisphere. *)
Lemma climb g (reached : word -> Prop) first : in_group D G g -> neighbour first -> reached first ->
  (forall a B, neighbour a -> reached a -> joined (cusp a) B -> higher D g B (cusp a) ->
     exists b, neighbour b /\ reached b /\ cusp b = B) ->
  exists top, neighbour top /\ reached top /\ topmost g (cusp top).
Proof.
  intros Hg Hfirst Hreached Hstep. destruct neighbours_bounded as [bound Hbound].
  destruct (highest_exists D g G Hg (fun A => exists a, neighbour a /\ reached a /\ cusp a = A)
    bound (cusp first)) as (A & (top & Htop & Hfound & <-) & Hbest); [|now exists first|].
  - intros A (a & Ha & _ & <-). split; [auto using neighbour_raised|]. unfold cusp, carry.
    rewrite <- (moved_mul D G) by auto using ev_in_group.
    apply (cusp_of_is_cusp D G), in_group_mul, ev_in_group; easy.
  - exists top. do 2 (split; [easy|]). assert (settled (cusp top)) as H.
    { destruct Htop as (h & x & -> & Hh & Hx). rewrite cusp_app. auto using settled_carry. }
    apply H; [easy|]. intros B HB Hhigher. apply (Hbest B); eauto.
Qed.

(** ** The matrices generate *)

Theorem generators_suffice :
  (forall g, in_group D G g -> vm (cusp_of D g) = 0 -> exists h, fixing h /\ ev h =~ g) ->
  forall g, in_group D G g -> exists w, valid w /\ ev w =~ g.
Proof.
  intros Hstabiliser g Hg. pose proof (cusp_of_is_cusp D G g Hg) as Hcusp.
  remember (cusp_of D g) as level eqn:E. revert g Hg E. pattern level. revert level Hcusp.
  apply (lower_induction D). intros level Hcusp IH g Hg ->.
  pose proof (in_group_inverse D G g Hg) as Hq. pose proof (moved_back D G g infinity Hg) as Hback.
  destruct (inverse_cancels D G g Hg) as [Hcancel _]. set (q := matrix_inverse D g) in *.
  destruct (Z.eq_dec (vm (cusp_of D q)) 0) as [(h & Hh & E)%(Hstabiliser q Hq) | Hm].
  { exists ([] ++ inverse h). split; [now apply over_inverse, fixing_valid|].
    apply ev_quotient. now rewrite E, Hcancel. }
  assert (0 < vm (cusp_of D q)) as Hraised by (destruct (cusp_of_is_cusp D G q Hq); lia).
  assert (under D g (cusp_of D q)) as Hunder.
  { apply lower_under. unfold cusp_of at 1. rewrite <- (moved_mul D G) by easy.
    rewrite (moved_same D G _ (ev []) _ (in_group_mul D G _ _ Hg Hq) (ev_in_group []) Hcancel).
    fold (carry [] infinity). rewrite carry_nil.
    destruct (lower_total infinity (cusp_of D g)) as [? | [E | ?%(infinity_is_least D)]]; try easy.
    fold (cusp_of D g) in Hback. rewrite <- E in Hback. unfold cusp_of in Hm.
    now rewrite Hback in Hm. }
  destruct (climb g (fun _ => True) [Gen fixed]) as (top & Htop & _ & Hbest); try easy.
  { apply letter_neighbour. unfold pairing. cbn. lia. }
  { intros a B _ _ (_ & b & _ & ? & _ & ? & _) _. now exists b. }
  assert (in_group D G (g ** ev top)) as Hnext by auto using in_group_mul, ev_in_group.
  destruct (IH _ (cusp_of_is_cusp D G _ Hnext)) with (g := g ** ev top) as (w & Hw & E); try easy.
  - unfold cusp_of at 1. rewrite (moved_mul D G) by auto using ev_in_group.
    apply lower_under, (under_higher D g (cusp_of D q)); auto. now apply neighbour_raised.
  - exists (w ++ inverse top). split; [|now apply ev_quotient].
    destruct Htop as (h & x & -> & ?%fixing_valid & ?%pairing_valid). unfold valid in *.
    auto with over.
Qed.

(** ** The relators suffice *)

Hypothesis one_coset_a_face :
  forall a b, neighbour a -> neighbour b -> cusp a = cusp b -> coset a b.

(** If [w] descends, it does so through any lower neighbour. *)
Let any_way_down (w : word) : Prop := forall a,
  neighbour a -> lower (cusp (w ++ a)) (cusp w) -> descends w -> descends (w ++ a).

Lemma across_a_letter p x : valid [x] -> any_way_down p -> any_way_down (p ++ [x]) ->
  descends p <-> descends (p ++ [x]).
Proof.
  intros [Hx _]%over_cons Hp Hnext. destruct (Z_lt_dec (generator_of x) fixed).
  { apply descends_coset, coset_app, over_letter. lia. }
  assert (pairing x) as Hpairing by (unfold pairing; lia).
  assert (forall w y, pairing y -> any_way_down w -> lower (cusp (w ++ [y])) (cusp w) ->
            descends w <-> descends (w ++ [y])) as Hdown.
  { intros w y Hy%letter_neighbour Hw Hlower.
    split; [now apply Hw | now apply (one_step_down w [y])]. }
  destruct (lower_total (cusp (p ++ [x])) (cusp p)) as [? | [E | Hlower]]; [now apply Hdown | |].
  - apply letters_raised in Hpairing. rewrite cusp_app in E.
    apply (moved_injective D G _ _ _ (ev_in_group p)) in E. now rewrite E in Hpairing.
  - assert (coset p ((p ++ [x]) ++ [opposite x])) as E.
    { apply equivalent_coset. rewrite <- app_assoc. cbn [app].
      now rewrite opposite_cancels, app_nil_r. }
    rewrite (descends_coset _ _ E). rewrite (coset_cusp _ _ E) in Hlower. symmetry.
    apply Hdown; auto using pairing_opposite.
Qed.

Lemma to_the_top w a : steady (cusp w) -> neighbour a -> lower (cusp (w ++ a)) (cusp w) ->
  exists top, neighbour top /\ topmost (ev w) (cusp top) /\
    (descends (w ++ a) <-> descends (w ++ top)).
Proof.
  intros Hsteady Ha Hlower.
  destruct (climb (ev w) (fun b => lower (cusp (w ++ b)) (cusp w) /\
    (descends (w ++ a) <-> descends (w ++ b))) a (ev_in_group w))
    as (top & ? & [_ ?] & ?); [easy.. | | now exists top].
  intros c B Hc [Hbelow Hsame] (c' & b & Hc' & Hb & E & <- & Hpath) Hhigher%higher_one_way.
  exists b.
  apply one_coset_a_face, (coset_left w) in E; [|easy..].
  assert (lower (cusp (w ++ b)) (cusp w)).
  { rewrite cusp_app in *. apply lower_under. apply lower_under in Hbelow.
    apply (under_higher D _ (cusp c)); auto using neighbour_raised. }
  do 2 (split; try easy). split; [easy|]. rewrite Hsame, <- (descends_coset _ _ E).
  apply Hpath; [easy | now rewrite (coset_cusp _ _ E) | easy].
Qed.

Lemma every_way_down w : any_way_down w.
Proof.
  pose proof (cusp_is_cusp w) as Hcusp. remember (cusp w) as level eqn:E in Hcusp. revert w E.
  pattern level. revert level Hcusp. apply (lower_induction D). intros level _ IH w -> a Ha Hlower.
  assert (steady (cusp w)) as Hsteady
    by (intros p x Hx Hp Hnext; apply across_a_letter; eauto using cusp_is_cusp).
  intros [E%coset_cusp | b next Hb E Hlower' Hnext].
  - rewrite <- E, (fixing_cusp [] fixing_nil) in Hlower.
    now apply (infinity_is_least D) in Hlower; [|apply cusp_is_cusp].
  - rewrite <- (coset_cusp _ _ E) in Hlower'. apply (descends_coset _ _ E) in Hnext.
    destruct (to_the_top w a Hsteady Ha Hlower) as (top & Htop & Hbest & ->).
    destruct (to_the_top w b Hsteady Hb Hlower') as (top' & Htop' & Hbest' & E').
    apply E' in Hnext. revert Hnext. apply descends_coset, coset_left, one_coset_a_face; try easy.
    apply (no_ties D (ev w) G (ev_in_group w)); auto using cusp_is_cusp, neighbour_raised;
      [apply Hbest' | apply Hbest]; try apply ev_in_group; now apply neighbour_raised.
Qed.

Theorem relators_suffice : (forall h, fixing h -> ev h =~ unit_matrix -> h == []) ->
  forall w, valid w -> ev w =~ unit_matrix -> w == [].
Proof.
  intros Hstabiliser w Hw E. assert (descends w) as [(h & Hh & Hsame) | a next _ _ Hlower _].
  - clear E. induction w as [|x w IH] using rev_ind; [now apply at_the_bottom|].
    apply over_app_iff in Hw as [Hw Hx]. apply across_a_letter; auto using every_way_down.
  - rewrite Hsame in *. now apply Hstabiliser.
  - replace (cusp w) with (cusp []) in Hlower
      by (apply (moved_same D G); [apply ev_in_group.. | now symmetry]).
    rewrite (fixing_cusp [] fixing_nil) in Hlower.
    now apply (infinity_is_least D) in Hlower; [|apply cusp_is_cusp].
Qed.

End Peaks.
