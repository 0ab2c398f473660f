//! Writes JSPEC patterns.

use super::dice::Dice;

const SCALARS: &str = r#"* null true false bool string string int int real number object array 0 1 2 -1
    1.0 1e2 int>0 int<=1.5 real<1 number>=-1 "a" "b" "" "a+" "\w\w" ".*" "x-\d" "(a|b)\1"
    <RANDOM_TESTS_MACRO> <RANDOM_TESTS_UNSET>"#;
const KEYS: &str = r#""a" "a" "b" "c" "type" "é" "ab" "[ab]" "a.*" "\w" "x-\d" ".*b" string"#;
const COUNTS: &str = "x? x? x?-1 x?-1 x1 x2 x1-? x1-2 x0 x2-?";

pub fn term(dice: &mut Dice, depth: u32) -> String {
    match if depth == 0 { 12 } else { dice.below(13) } {
        0..=4 => format!("{{{}}}", dice.some(0..=4, |it| member(it, depth - 1)).join(", ")),
        5..=7 => format!("[{}]", dice.some(0..=4, |it| item(it, depth - 1)).join(", ")),
        8..=9 => logic(dice, 1, |it| term(it, depth - 1)),
        10 => format!("!{}", term(dice, depth - 1)),
        _ => dice.word(SCALARS).to_owned(),
    }
}

fn logic(dice: &mut Dice, fewest: usize, operand: impl Fn(&mut Dice) -> String) -> String {
    let first = operand(dice);
    let more = |it: &mut Dice| format!(" {} {}", it.word("| | & ^ ^"), operand(it));
    format!("({first}{})", dice.some(fewest..=fewest + 1, more).concat())
}

fn item(dice: &mut Dice, depth: u32) -> String {
    match dice.below(7) {
        0 => "...".to_owned(),
        1..=3 => logic(dice, 0, |it| term(it, depth)) + dice.word(COUNTS),
        _ => term(dice, depth),
    }
}

fn member(dice: &mut Dice, depth: u32) -> String {
    let pair = |it: &mut Dice| format!("{}: {}", it.word(KEYS), term(it, depth));
    match dice.below(6) {
        0 => "...".to_owned(),
        1..=2 => logic(dice, 0, pair) + dice.word(COUNTS),
        _ => pair(dice),
    }
}
