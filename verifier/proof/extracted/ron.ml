(* The plain part of RON. Whatever this reads, swancert-verify reads as the same value; other
   spellings, such as 0x10, 1_6, 16u64 and #![enable(..)], are refused and not guessed at. *)

exception Not_understood of string

type cursor = { text : string; mutable at : int }
type 'a reader = cursor -> 'a

(* The text holds no NUL, which stands for its end. *)
let ahead (c : cursor) (k : int) : char =
  if c.at + k < String.length c.text then c.text.[c.at + k] else '\000'

let advance (c : cursor) (k : int) : unit = c.at <- c.at + k

let expected (what : string) (c : cursor) : 'a =
  let lines = String.split_on_char '\n' (String.sub c.text 0 c.at) in
  let column = List.fold_left (fun _ line -> String.length line + 1) 1 lines in
  let place = Printf.sprintf "line %d, column %d" (List.length lines) column in
  raise (Not_understood (Printf.sprintf "cannot parse %s: expected %s" place what))

let rec skip_block_comment (depth : int) (c : cursor) : unit =
  if depth > 0 then
    match (ahead c 0, ahead c 1) with
    | '\000', _ -> expected "the end of the comment" c
    | '/', '*' -> advance c 2; skip_block_comment (depth + 1) c
    | '*', '/' -> advance c 2; skip_block_comment (depth - 1) c
    | _ -> advance c 1; skip_block_comment depth c

(* The next character that is neither space nor comment. A lone CR ends a line too. *)
let rec peek (c : cursor) : char =
  match ahead c 0 with
  | ' ' | '\t' | '\n' | '\r' -> advance c 1; peek c
  | '/' when ahead c 1 = '/' ->
    while not (String.contains "\n\r\000" (ahead c 0)) do advance c 1 done;
    peek c
  | '/' when ahead c 1 = '*' -> advance c 2; skip_block_comment 1 c; peek c
  | next -> next

let has_symbol (mark : char) (c : cursor) : bool = peek c = mark && (advance c 1; true)

let symbol (mark : char) (c : cursor) : unit =
  if not (has_symbol mark c) then expected (Printf.sprintf "`%c`" mark) c

(* The length of the next run of letters, digits and underscores, from [k] on. *)
let rec word_end (c : cursor) (k : int) : int =
  match ahead c k with
  | 'a' .. 'z' | 'A' .. 'Z' | '0' .. '9' | '_' -> word_end c (k + 1)
  | _ -> k

let has_word (word : string) (c : cursor) : bool =
  let length = String.length word in
  peek c = word.[0] && word_end c 0 = length && String.sub c.text c.at length = word
  && (advance c length; true)

let named (values : (string * 'a) list) (c : cursor) : 'a =
  match List.find_opt (fun (word, _) -> has_word word c) values with
  | Some (_, value) -> value
  | None -> expected ("`" ^ String.concat "` or `" (List.map fst values) ^ "`") c

let one_of (words : string list) : unit reader = named (List.map (fun word -> (word, ())) words)

(* Rust's integer types: decimal digits with no leading zero, after a minus sign or none. *)
let integer ~(signed : bool) (bits : int) : Z.t reader =
  let above = Z.shift_left Z.one (if signed then bits - 1 else bits) in
  let least = if signed then Z.neg above else Z.zero in
  let what = Printf.sprintf "a plain decimal %c%d" (if signed then 'i' else 'u') bits in
  fun c ->
    let first = if peek c = '-' then 1 else 0 in
    let length = word_end c first in
    if length = first || length > 40 || (ahead c first = '0' && length > 1) then expected what c;
    let size = ref Z.zero in
    for k = first to length - 1 do
      let digit = Char.code (ahead c k) - Char.code '0' in
      if digit > 9 then expected what c;
      size := Z.add (Z.mul !size (Z.of_int 10)) (Z.of_int digit)
    done;
    let value = if first = 1 then Z.neg !size else !size in
    if Z.lt value least || Z.geq value above then expected what c;
    advance c length;
    value

(* A member of a tuple or record, with its comma, which the last may lack. *)
let member (read : 'a reader) (c : cursor) : 'a =
  let value = read c in
  if peek c <> ')' then symbol ',' c;
  value

let bracketed (read : 'a reader) (c : cursor) : 'a =
  symbol '(' c;
  let value = read c in
  symbol ')' c;
  value

(* A name, which chooses the reader of what follows it in brackets. *)
let variant (readers : (string * 'a reader) list) (c : cursor) : 'a =
  let read = named readers c in
  bracketed read c

let couple (read : 'a reader) : ('a * 'a) reader =
  bracketed (fun c -> let first = member read c in (first, member read c))

let list (read : 'a reader) (c : cursor) : 'a list =
  let rec rest (earlier : 'a list) : 'a list =
    if has_symbol ']' c then List.rev earlier
    else begin
      let value = read c in
      if peek c <> ']' then symbol ',' c;
      rest (value :: earlier)
    end
  in
  symbol '[' c;
  rest []

let option (read : 'a reader) (c : cursor) : 'a option =
  if has_word "Some" c then Some (bracketed read c)
  else if has_word "None" c then None
  else expected "`Some` or `None`" c

(* Keys come in the order of the specification, so none can repeat or be unknown. *)
let key (name : string) (read : 'a reader) (c : cursor) : 'a =
  one_of [ name ] c;
  symbol ':' c;
  member read c

let optional_key (name : string) (read : 'a reader) (c : cursor) : 'a option =
  if has_word name c then (symbol ':' c; member (option read) c) else None

let whole (read : 'a reader) (text : string) : 'a =
  if String.contains text '\000' then
    raise (Not_understood "not UTF-8 text: it holds a zero byte, as UTF-16 and archives do");
  let c = { text; at = (if String.starts_with ~prefix:"\xef\xbb\xbf" text then 3 else 0) } in
  let value = read c in
  if peek c <> '\000' then expected "the end of the file" c;
  value
