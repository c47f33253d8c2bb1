(** * A list as a balanced tree, by position

    Look-ups and recursion are as deep as the logarithm of the length.

    Exports [table_of], which builds the tree, and [select], [all_rows] and [map_rows], which
    use it. Their lemmas speak of [rows], its contents as a list. *)

From Swancert Require Export Loops.
Local Open Scope Z_scope.

Inductive table (A : Type) : Type :=
  | Blank
  | Row (before : table A) (position : Z) (x : A) (after : table A).
Arguments Blank {A}.
Arguments Row {A}.

Section Table.
Context {A : Type}.

Fixpoint rows (t : table A) : list (Z * A) :=
  match t with Blank => [] | Row before i x after => rows before ++ (i, x) :: rows after end.

(** Takes as much of [l] as fits, and returns the next position and the rest. *)
Fixpoint fill (depth : nat) (next : Z) (l : list A) : table A * Z * list A :=
  match depth with
  | O => (Blank, next, l)
  | S depth =>
    match fill depth next l with
    | (before, i, x :: l) =>
      let '(after, next, l) := fill depth (i + 1) l in (Row before i x after, next, l)
    | ended => ended
    end
  end.

Lemma fill_rows depth : forall next l t next' rest,
  fill depth next l = (t, next', rest) -> map snd (rows t) ++ rest = l.
Proof.
  induction depth as [|depth IH]; cbn; intros next l t next' rest; [now intros [= <- _ <-]|].
  destruct (fill depth next l) as [[before i] [|x l']] eqn:E; apply IH in E as <-.
  - now intros [= <- _ <-].
  - destruct (fill depth (i + 1) l') as [[after j] l''] eqn:E. apply IH in E as <-.
    intros [= <- _ <-]. cbn. now rewrite map_app, <- app_assoc.
Qed.

Definition size (l : list A) : Z := fold_left (fun k _ => k + 1) l 0.

Definition table_of (l : list A) : option (table A) :=
  match fill (Z.to_nat (Z.log2 (size l) + 1)) 0 l with (t, _, []) => Some t | _ => None end.

Lemma table_rows l t : table_of l = Some t -> map snd (rows t) = l.
Proof.
  unfold table_of. destruct (fill _ 0 l) as [[t' next] []] eqn:E; [|easy].
  apply fill_rows in E as <-. intros [= ->]. now rewrite app_nil_r.
Qed.

Fixpoint lookup (t : table A) (i : Z) : option A :=
  match t with
  | Blank => None
  | Row before j x after =>
    if i <? j then lookup before i else if j <? i then lookup after i else Some x
  end.

Lemma lookup_row t i x : lookup t i = Some x -> In (i, x) (rows t).
Proof.
  induction t as [|before ? j y after ?]; [easy|]. cbn. rewrite in_app_iff. cbn.
  destruct (Z.ltb_spec i j); [auto|]. destruct (Z.ltb_spec j i); [auto|].
  intros [= ->]. right. left. f_equal. lia.
Qed.

Fixpoint select (t : table A) (positions : list Z) : list A :=
  match positions with
  | [] => []
  | i :: rest => match lookup t i with Some x => x :: select t rest | None => select t rest end
  end.

Lemma in_select t positions x :
  In x (select t positions) -> exists i, In i positions /\ In (i, x) (rows t).
Proof.
  induction positions as [|i rest IH]; [easy|]. cbn.
  destruct (lookup t i) eqn:E; [intros [<- | H] | intros H];
    [eauto using lookup_row | |]; destruct (IH H) as (j & ? & ?); eauto.
Qed.

Fixpoint all_rows (test : Z -> A -> bool) (t : table A) : bool :=
  match t with
  | Blank => true
  | Row before i x after => all_rows test before &&> test i x &&> all_rows test after
  end.

Lemma all_rows_sound test t i x : all_rows test t = true -> In (i, x) (rows t) -> test i x = true.
Proof.
  induction t; [easy|]. cbn. rewrite !both.
  intros (? & ? & ?) [? | [[= <- <-] | ?]]%in_app_or; auto.
Qed.

End Table.

Fixpoint map_rows {A B} (f : A -> B) (t : table A) : table B :=
  match t with
  | Blank => Blank
  | Row before i x after => Row (map_rows f before) i (f x) (map_rows f after)
  end.

Lemma in_map_rows {A B} (f : A -> B) t i y :
  In (i, y) (rows (map_rows f t)) <-> exists x, In (i, x) (rows t) /\ y = f x.
Proof.
  replace (rows _) with (map (fun row => (fst row, f (snd row))) (rows t))
    by (induction t; cbn; rewrite ?map_app; cbn; congruence).
  rewrite in_map_iff. split; [intros ([j x] & [= <- <-] & H); eauto|].
  intros (x & H & ->). now exists (i, x).
Qed.
