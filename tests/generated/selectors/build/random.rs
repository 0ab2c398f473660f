//! Random selectors over the keys and values that the random documents use.

pub struct Selectors(pub fastrand::Rng);

impl Selectors {
    fn pick(&mut self, choices: &[&str]) -> String {
        choices[self.0.usize(..choices.len())].to_owned()
    }

    fn several(
        &mut self,
        most: usize,
        separator: &str,
        mut one: impl FnMut(&mut Self) -> String,
    ) -> String {
        (0..self.0.usize(1..=most)).map(|_| one(self)).collect::<Vec<_>>().join(separator)
    }

    fn key(&mut self) -> String {
        self.pick(&["a", "a", "b", "b", "ab"])
    }

    fn literal(&mut self) -> String {
        self.pick(&["0", "1", "2", "-1.5", r#""a""#, r#""ab""#, r#""""#, "true", "null"])
    }

    /// JSONMatch, with brackets nested up to `depth`.
    pub fn path(&mut self, depth: usize) -> String {
        self.several(depth + 1, "", |this| {
            let segment = match this.0.u8(..12) {
                0..5 => this.key(),
                5..7 => this.pick(&["*", "*", "@"]),
                _ if depth == 0 => this.key(),
                _ => format!("[{}]", this.several(depth + 1, ", ", |this| this.element(depth - 1))),
            };
            this.pick(&[".", ".", ".."]) + &segment
        })
    }

    fn element(&mut self, depth: usize) -> String {
        match self.0.u8(..8) {
            0..2 => self.pick(&["0", "1", "-1", "-2", "1:", ":2", "-2:", ":-1", "1:3", ":"]),
            2..4 => self.path(depth),
            4 => self.path(depth) + "?",
            _ => {
                let right = if self.0.u8(..3) == 0 { self.path(depth) } else { self.literal() };
                self.path(depth) + &self.pick(&["==", "!=", "!=", "<", "<=", ">", ">="]) + &right
            }
        }
    }

    /// JSONSelect, with `:has` nested up to `depth`.
    pub fn group(&mut self, depth: usize) -> String {
        let anchor = self.pick(&["", "", "", ":root > "]);
        self.several(2, ", ", |this| {
            let mut chain = anchor.clone() + &this.compound(depth);
            for _ in 0..this.0.usize(..=2) {
                chain += &(this.pick(&[" ", " > ", " ~ "]) + &this.compound(depth));
            }
            chain
        })
    }

    fn compound(&mut self, depth: usize) -> String {
        let base = match self.0.u8(..8) {
            0..4 => format!(".{}", self.key()),
            4..6 => "*".to_owned(),
            _ => self.pick(&["object", "array", "string", "number", "boolean", "null", ":root"]),
        };
        let test = match self.0.u8(..16) {
            0 => self.pick(&[":first-child", ":last-child", ":only-child", ":empty"]),
            1 => {
                let nth = self.pick(&["2", "odd", "even", "-n+2", "n+2", "3n-1"]);
                format!("{}({nth})", self.pick(&[":nth-child", ":nth-last-child"]))
            }
            2 => self.pick(&[":val(1)", r#":val("a")"#, r#":contains("b")"#]),
            3 => format!(":expr({})", self.expr(2)),
            4..7 if depth > 0 => format!(":has({})", self.group(depth - 1)),
            _ => String::new(),
        };
        base + &test
    }

    fn expr(&mut self, depth: usize) -> String {
        if depth == 0 {
            return if self.0.bool() { "x".to_owned() } else { self.literal() };
        }
        let operators: Vec<_> = "* / % + - < <= > >= ^= $= *= = != && ||".split(' ').collect();
        let right = self.0.usize(..depth);
        format!("({} {} {})", self.expr(depth - 1), self.pick(&operators), self.expr(right))
    }
}
