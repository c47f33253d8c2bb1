(** * The graph of cosets

    A [Setting] is a list of matrices in a group, with relators that they satisfy. The first
    [fixed] of the [total] generators fix ∞, and the others are pairings. The words in the first
    ones are [fixing], and form the subgroup H of the abstract group.

    Exports [coset], which says that two words give one coset of H; [neighbour], for the words that
    lead from H to an adjacent coset; [carry], the action of a word on vectors; and its [cusp]. *)

From Swancert Require Export Cusps.
Local Open Scope Z_scope.

Class Setting (D : Z) (G : matrix_group) : Type := {
  generator : Z -> matrix;
  relator : word -> Prop;
  fixed : Z;
  total : Z;
  fixed_count : 2 <= fixed <= total;
  generators_in_group : forall i, in_group D G (generator i);
  fixing_generators : forall i, 0 <= i < fixed -> triangular D (generator i);
  relators_hold : forall r, relator r -> same_element D G (evaluate D generator r) unit_matrix;
}.

Notation "u == v" := (equivalent relator u v) (at level 70).

Section Cosets.
Context {D : Z} {HD : Imaginary D} {G : matrix_group} {setting : Setting D G}.
Local Infix "**" := (matrix_mul D) (at level 40, left associativity).
Local Infix "=~" := (same_element D G) (at level 70).

Definition ev (w : word) : matrix := evaluate D generator w.
Definition valid : word -> Prop := over (fun i => 0 <= i < total).
Definition fixing : word -> Prop := over (fun i => 0 <= i < fixed).
Definition pairing (x : letter) : Prop := fixed <= generator_of x < total.

Definition coset (u v : word) : Prop := exists h, fixing h /\ v == u ++ h.
Definition neighbour (a : word) : Prop := exists h x, a = h ++ [x] /\ fixing h /\ pairing x.

Definition carry (w : word) : vec -> vec := moved D (ev w).
Definition cusp (w : word) : vec := carry w infinity.

Lemma fixing_nil : fixing [].
Proof. apply over_nil. Qed.

Lemma fixing_app u v : fixing u -> fixing v -> fixing (u ++ v).
Proof. apply over_app. Qed.

Lemma fixing_inverse h : fixing h -> fixing (inverse h).
Proof. apply over_inverse. Qed.

Lemma fixing_power h k : fixing h -> fixing (power h k).
Proof. apply over_power. Qed.

Local Hint Resolve fixing_nil fixing_app fixing_inverse : over.

Lemma fixing_valid h : fixing h -> valid h.
Proof. intros H. apply (over_weaken _ _ _ H). pose proof fixed_count. lia. Qed.

Lemma pairing_valid x : pairing x -> valid [x].
Proof. intros H. apply over_letter. pose proof fixed_count. unfold pairing in H. lia. Qed.

Lemma pairing_opposite x : pairing x -> pairing (opposite x).
Proof. now destruct x. Qed.

Lemma letter_neighbour x : pairing x -> neighbour [x].
Proof. exists [], x. auto with over. Qed.

Lemma neighbour_app h a : fixing h -> neighbour a -> neighbour (h ++ a).
Proof.
  intros Hh (k & x & -> & ? & ?). exists (h ++ k), x. rewrite app_assoc. auto using fixing_app.
Qed.

(** ** Values *)

Lemma ev_in_group w : in_group D G (ev w).
Proof. apply evaluate_in_group, generators_in_group; easy. Qed.

Lemma ev_app u v : ev (u ++ v) = ev u ** ev v.
Proof. apply evaluate_app. Qed.

#[export] Instance ev_equivalent : Proper (equivalent relator ==> same_element D G) ev.
Proof. intros u v. apply (evaluate_equivalent D G _ generators_in_group), relators_hold. Qed.

Lemma ev_quotient g a w : ev w =~ g ** ev a -> ev (w ++ inverse a) =~ g.
Proof.
  intros E. rewrite ev_app, E, matrix_mul_assoc, <- ev_app, inverse_right.
  apply eq_subrelation, mul_unit_matrix. exact _.
Qed.

Lemma carry_nil u : carry [] u = u.
Proof. now apply moved_unit. Qed.

Lemma carry_app v w u : carry (v ++ w) u = carry v (carry w u).
Proof. unfold carry. rewrite ev_app. apply (moved_mul D G); apply ev_in_group. Qed.

#[export] Instance carry_equivalent : Proper (equivalent relator ==> eq ==> eq) carry.
Proof. intros v w E u _ <-. apply (moved_same D G); [apply ev_in_group.. | now rewrite E]. Qed.

#[export] Instance cusp_equivalent : Proper (equivalent relator ==> eq) cusp.
Proof. intros v w E. now apply carry_equivalent. Qed.

Lemma carry_back w u : carry (inverse w) (carry w u) = u.
Proof. now rewrite <- carry_app, inverse_left, carry_nil. Qed.

Lemma cusp_app v w : cusp (v ++ w) = carry v (cusp w).
Proof. apply carry_app. Qed.

Lemma cusp_is_cusp w : is_cusp D (cusp w).
Proof. apply (cusp_of_is_cusp D G), ev_in_group. Qed.

(** ** Fixing words *)

Lemma fixing_triangular h : fixing h -> triangular D (ev h).
Proof.
  induction 1 as [|x h Hx _ IH]; [apply (triangular_translation D (of_Z 0))|].
  apply triangular_mul; [|easy]. apply fixing_generators in Hx.
  destruct x; [easy | now apply triangular_inverse].
Qed.

Lemma fixing_acts h : fixing h -> exists t unit, forall u, carry h u = slide D t (spin D unit u).
Proof.
  intros H%fixing_triangular. unfold carry. destruct (ev h) as [a b c d], H as (-> & Ha & Hd).
  do 2 eexists. intros u. now apply moved_triangular.
Qed.

Lemma vm_carried h u : fixing h -> vm (carry h u) = vm u.
Proof. now intros ([s t] & unit & ->)%fixing_acts. Qed.

Lemma fixing_cusp h : fixing h -> cusp h = infinity.
Proof.
  unfold cusp. intros (t & unit & ->)%fixing_acts. clear. unfold spin. vectors. coordinates.
  cbv [slide]. f_equal; ring.
Qed.

(** ** Cosets *)

Lemma equivalent_coset u v : u == v -> coset u v.
Proof. exists []. split; [apply fixing_nil | now rewrite app_nil_r]. Qed.

Lemma coset_app u h : fixing h -> coset u (u ++ h).
Proof. now exists h. Qed.

#[export] Instance coset_equivalence : Equivalence coset.
Proof.
  split.
  - intros u. now apply equivalent_coset.
  - intros u v (h & Hh & E). exists (inverse h). split; [auto with over|].
    now rewrite E, <- app_assoc, inverse_right, app_nil_r.
  - intros u v w (h & Hh & E) (k & Hk & E'). exists (h ++ k). split; [auto with over|].
    now rewrite E', E, app_assoc.
Qed.

#[export] Instance coset_equivalent :
  Proper (equivalent relator ==> equivalent relator ==> iff) coset.
Proof. intros u u' E%equivalent_coset v v' E'%equivalent_coset. now rewrite E, E'. Qed.

Lemma coset_left w u v : coset u v -> coset (w ++ u) (w ++ v).
Proof. intros (h & Hh & E). exists h. split; [easy | now rewrite E, app_assoc]. Qed.

Lemma coset_cusp u v : coset u v -> cusp u = cusp v.
Proof. intros (h & Hh & E). now rewrite E, cusp_app, (fixing_cusp h). Qed.

End Cosets.

#[export] Hint Resolve fixing_nil fixing_app fixing_inverse fixing_power : over.
