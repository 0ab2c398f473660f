//! Slides tokens across every block boundary, in texts that end just before an unreadable page.

use std::iter::repeat;

use super::assert_agreement;
use crate::{
    json::Numbers,
    v1::{Reader, Step, is_match_slice},
};

/// One readable page and an unreadable one after it.
struct Guarded {
    start: *mut u8,
    page: usize,
}

impl Guarded {
    fn new() -> Self {
        // SAFETY: a fresh private mapping is asked for, and only its second page is changed.
        unsafe {
            let page = libc::sysconf(libc::_SC_PAGESIZE) as usize;
            let (access, flags) =
                (libc::PROT_READ | libc::PROT_WRITE, libc::MAP_PRIVATE | libc::MAP_ANON);
            let start = libc::mmap(std::ptr::null_mut(), 2 * page, access, flags, -1, 0);
            assert_ne!(start, libc::MAP_FAILED);
            assert_eq!(libc::mprotect(start.byte_add(page), page, libc::PROT_NONE), 0);
            Self { start: start.cast(), page }
        }
    }

    fn ending_with(&mut self, bytes: &[u8]) -> &[u8] {
        // SAFETY: the first page is mapped for as long as `self` lives, and `self` is borrowed.
        let page = unsafe { std::slice::from_raw_parts_mut(self.start, self.page) };
        let tail = &mut page[self.page - bytes.len()..];
        tail.copy_from_slice(bytes);
        tail
    }
}

impl Drop for Guarded {
    fn drop(&mut self) {
        // SAFETY: this is the mapping that `new` made, and nothing borrows from it any more.
        unsafe { libc::munmap(self.start.cast(), 2 * self.page) };
    }
}

/// Reads a value with the steps that generated code inlines.
fn read_all(r: &mut Reader<'_, '_>) -> Step {
    const ALL: Numbers = Numbers::new([i128::MIN, i128::MAX], [f64::MIN, f64::MAX]);
    match r.peek() {
        b'[' => {
            let mut list = r.open_array("")?;
            while list.has_more() {
                read_all(r)?;
                r.next_element(&mut list)?;
            }
            r.close_array(list, 0, usize::MAX, "")
        }
        b'{' => {
            let object = r.open_object::<0>("")?;
            let mut member = r.expect_first(b"\"id\":", 0);
            while member == 0 || r.any_member(&object)? {
                read_all(r)?;
                member = r.expect(b"\"name\":", 0);
            }
            r.close_map()
        }
        b'"' => r.also(|r| r.text().map(drop)).and_then(|()| r.string_where(|_| true, "")),
        b'n' => r.null(""),
        b't' | b'f' => r.boolean("").map(drop),
        _ => r.also(|r| r.float(&ALL, "").map(drop)).and_then(|()| r.number(&ALL, "")),
    }
}

#[test]
fn tokens_and_the_end_cross_every_boundary() {
    let tokens = [
        &[r#""""#, "\"é日😀\"", "\"\t\"", r#""\x""#, r#""\ud83d""#][..],
        &[r#""\"""#, r#""\\""#, r#""\\\"\\""#, r#""\ud83d\ude00""#, r#""i\u0064""#],
        &["0", "1e5", "01", "1.", "-"],
        &["1234567890123456", "12345678901234567", "12345678901234567890", "-0.12345678901234567"],
        &["true", "false", "nul", "nulll", "falsee", "true1", "1null"],
        &["[ ]", "{\n}", "[1, ]", "{ ]", "[\n 1,\n 2,\n  3,\n\n4\n]", r#"{"id":[]}"#],
    ];
    let mut memory = Guarded::new();
    for (token, padding) in tokens.concat().iter().flat_map(|token| repeat(token).zip(0..70)) {
        let (letters, spaces) = ("x".repeat(padding), " ".repeat(padding));
        let texts = [
            format!("{spaces}{token}"),
            format!("[\"{letters}\",{token}]"),
            format!("{{\"id\":{spaces}0,\"name\":{token}}}"),
            format!("{{\"b\":\"{letters}\",{token}:0}}"),
            format!("[\n{spaces}0,\n{spaces}{token},\n{spaces}{token}{:40}]", ""),
        ];
        for text in texts {
            let cuts = (0..=token.len().min(6) + 1).map(|cut| text.len().saturating_sub(cut));
            for json in cuts.map(|len| &text.as_bytes()[..len]) {
                let json = memory.ending_with(json);
                assert_agreement(json);
                let is_valid = super::is_json(json);
                assert_eq!(is_match_slice(json, &[], read_all), is_valid, "{text}");
            }
        }
    }
}
