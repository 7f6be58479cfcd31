//! Reads the Graph Modelling Language: nested lists of keys and values in square brackets. Lists
//! within a node or an edge, such as `graphics`, are skipped.

use std::borrow::Cow;

use quick_xml::escape::unescape;

use super::{ID, Network, SOURCE, TARGET};
use crate::table::Error;
use crate::table::source::split::count_line_ends;
use crate::table::wording::quoted;

#[derive(Clone, Copy, PartialEq)]
enum Token<'a> {
    Open,
    Close,
    /// A key or a number.
    Word(&'a str),
    /// A string, without its quotes.
    Text(&'a str),
    End,
}

struct Parser<'a> {
    rest: &'a str,
    line: usize,
    network: Network,
}

pub fn read(text: &str) -> Result<Network, Error> {
    let mut parser = Parser { rest: text, line: 1, network: Network::new("GML file") };
    let mut has_graph = false;
    while let Some(pair) = parser.pair(Token::End)? {
        match pair {
            ("graph", Token::Open) if !has_graph => {
                has_graph = true;
                parser.graph()?;
            }
            (key, Token::Open) => {
                parser.network.has_more_networks |= key == "graph";
                parser.skip_list()?;
            }
            _ => {}
        }
    }
    Ok(parser.network)
}

impl<'a> Parser<'a> {
    fn advance(&mut self, bytes: usize) -> &'a str {
        let (taken, rest) = self.rest.split_at(bytes);
        (self.rest, self.line) = (rest, self.line + count_line_ends(taken));
        taken
    }

    fn token(&mut self) -> Result<Token<'a>, Error> {
        loop {
            self.advance(self.rest.len() - self.rest.trim_start().len());
            if !self.rest.starts_with('#') {
                break;
            }
            self.advance(self.rest.find(['\r', '\n']).unwrap_or(self.rest.len()));
        }
        let ends_word = |c: char| c.is_whitespace() || matches!(c, '[' | ']' | '"');
        let (token, length) = match self.rest.chars().next() {
            None => (Token::End, 0),
            Some('[') => (Token::Open, 1),
            Some(']') => (Token::Close, 1),
            Some('"') => match self.rest[1..].split_once('"') {
                Some((text, _)) => (Token::Text(text), text.len() + 2),
                None => return Err(self.fault("opens a quote that is never closed")),
            },
            Some(_) => {
                let length = self.rest.find(ends_word).unwrap_or(self.rest.len());
                (Token::Word(&self.rest[..length]), length)
            }
        };
        self.advance(length);
        Ok(token)
    }

    /// The next key and the first token of its value, or `None` at the token that ends the list.
    fn pair(&mut self, end: Token) -> Result<Option<(&'a str, Token<'a>)>, Error> {
        match self.token()? {
            token if token == end => Ok(None),
            Token::Word(key) => match self.token()? {
                Token::Close | Token::End => {
                    Err(self.fault(&format!("has no value for the key {}", quoted(key))))
                }
                value => Ok(Some((key, value))),
            },
            Token::End => Err(self.unclosed_list()),
            _ => Err(self.fault("has a bracket or a string where a key must be")),
        }
    }

    fn skip_list(&mut self) -> Result<(), Error> {
        let mut depth = 1_usize;
        while depth > 0 {
            match self.token()? {
                Token::Open => depth += 1,
                Token::Close => depth -= 1,
                Token::End => return Err(self.unclosed_list()),
                _ => {}
            }
        }
        Ok(())
    }

    fn graph(&mut self) -> Result<(), Error> {
        while let Some(pair) = self.pair(Token::Close)? {
            match pair {
                ("directed", value) if value != Token::Open => {
                    self.network.is_directed = value == Token::Word("1");
                }
                (key @ ("node" | "edge"), Token::Open) => self.record(key == "node")?,
                (_, Token::Open) => self.skip_list()?,
                _ => {}
            }
        }
        Ok(())
    }

    fn record(&mut self, is_node: bool) -> Result<(), Error> {
        let Network { nodes, edges, .. } = &mut self.network;
        let row = if is_node { nodes } else { edges }.add(self.line, &[])?;
        while let Some((key, token)) = self.pair(Token::Close)? {
            let value = match token {
                Token::Word(number) => Cow::Borrowed(number),
                // Strings have HTML's character references, but many files have a bare `&` too.
                Token::Text(text) => unescape(text).unwrap_or(Cow::Borrowed(text)),
                _ => {
                    self.skip_list()?;
                    continue;
                }
            };
            let records = if is_node { &mut self.network.nodes } else { &mut self.network.edges };
            let column = match (is_node, key) {
                (true, "id") => ID,
                (false, "source") => SOURCE,
                (false, "target") => TARGET,
                _ => records.column(key)?,
            };
            if matches!(token, Token::Text(_)) {
                records.declare_text(column);
            }
            records.set(row, column, &value)?;
        }
        Ok(())
    }

    fn unclosed_list(&self) -> Error {
        self.fault("ends the file, but a list still lacks its closing bracket")
    }

    fn fault(&self, fault: &str) -> Error {
        self.network.fault(self.line, fault)
    }
}
