//! Building the tree of a block. This cannot fail: what is wrong is listed in the tree.

use std::ops::Range;
use std::rc::Rc;

use foldhash::HashMap;

use super::formula::formula_ahead;
use super::tree::Written;
use super::{
    Capture, Construct, Declared, Form, Guard, Kind, Loop, Node, NodeId, Slot, SlotSet, Tree, liveness,
};
use crate::budget::Budget;
use crate::dialect::Dialect;
use crate::error::{Error, ErrorKind, Result};
use crate::limits::Limits;
use crate::read::Token;
use crate::source::Span;
use crate::value::{List, Template, Value};
use crate::words::{Control, check_can_be_hidden, lookup};

/// The tree of a list. The values that a closure captured become constants.
pub(crate) fn tree_of_block(list: &List, budget: &mut Budget) -> Tree {
    let Some(closure) = list.closure() else { return Builder::new(list, budget).finish(list, budget) };
    let mut builder = Builder::new(&closure.template.block, budget);
    for (name, value) in closure.template.names.iter().zip(&closure.values) {
        builder.declare(name, Local::Constant(value.clone()));
    }
    builder.finish(&closure.template.block, budget)
}

/// The tree that all closures of a template share. Their values are its first slots.
pub(crate) fn tree_of_template(template: &Template, budget: &mut Budget) -> Tree {
    let mut builder = Builder::new(&template.block, budget);
    for name in &template.names {
        let slot = builder.take_slots(1).start;
        builder.declare(name, Local::Slot(slot));
    }
    builder.tree.captures = builder.next_slot;
    builder.finish(&template.block, budget)
}

#[derive(Clone)]
enum Local {
    Slot(Slot),
    Constant(Value),
}

/// What the constructs around a token allow.
#[derive(Clone, Copy)]
pub(super) struct Setting {
    can_break: bool,
    can_return: bool,
    is_outermost: bool,
    depth: usize,
}

impl Setting {
    pub fn deeper(self) -> Setting {
        Setting { depth: self.depth + 1, ..self }
    }
}

/// Where a control word gets a piece of code.
enum Arm {
    /// From the token at this index.
    Written(usize),
    Computed(Slot),
}

pub(super) struct Builder {
    tree: Tree,
    scope: HashMap<Rc<str>, Local>,
    /// Each name declared, with the meaning that comes back at the end of its block.
    shadowed: Vec<(Rc<str>, Option<Local>)>,
    next_slot: Slot,
    limits: Limits,
    /// Tokens looked at. A list built at run time can hold one large block many times over.
    work: usize,
}

impl Builder {
    fn new(block: &List, budget: &Budget) -> Builder {
        let tree = Tree {
            body: Vec::new(),
            tokens: Vec::new(),
            home: block.home,
            is_program: block.is_program(),
            is_library: block.origin().is_some_and(|origin| origin.source.is_library),
            slots: 0,
            captures: 0,
            declared: None,
            local_names: Vec::new(),
            mistakes: Vec::new(),
        };
        Builder {
            tree,
            scope: HashMap::default(),
            shadowed: Vec::new(),
            next_slot: 0,
            limits: budget.limits,
            work: 0,
        }
    }

    fn finish(mut self, block: &List, budget: &mut Budget) -> Tree {
        let setting =
            Setting { can_break: false, can_return: true, is_outermost: self.tree.is_program, depth: 0 };
        let declared = self.declaration(block);
        let mut body = self.sequence(block, usize::from(declared.is_some())..block.items().len(), setting);
        liveness::mark(&mut body);
        let mut tree = Tree { body, ..self.tree };
        tree.declared = declared.map(|declared| (declared, tree.slots));
        tree.slots += u32::from(declared.is_some());
        budget.record(tree.node_count() * Tree::NODE_SIZE);
        budget.owe(self.work as u64);
        tree
    }

    fn declaration(&mut self, block: &List) -> Option<Declared> {
        match token(block.items().first()?)? {
            Token::Effect { inputs, outputs } => {
                Some(Declared { node: self.number(block, 0), inputs, outputs })
            }
            _ => None,
        }
    }

    pub(super) fn sequence(&mut self, block: &List, range: Range<usize>, setting: Setting) -> Vec<Node> {
        let mut nodes = Vec::new();
        if !range.is_empty()
            && let Err(error) = admit(&mut self.work, self.limits, range.len(), setting.depth)
        {
            return vec![self.checked_node(block, range.start, Err(error))];
        }
        match self.tree.home.dialect() {
            Dialect::Small => return self.small_sequence(block, setting),
            Dialect::Tcl => return self.tcl_sequence(block, setting),
            Dialect::Hamblin => {}
        }
        let items = &block.items()[..range.end];
        let mut index = range.start;
        while index < range.end {
            let first = index;
            if let Some((control, written)) = control_ahead(&items[index..]) {
                index += written;
                self.control(control, block, index, written, setting, &mut nodes);
            } else if let Some(text) = formula_ahead(&items[index..]).filter(|_| self.local("expr").is_none())
            {
                self.work += text.len();
                nodes.push(self.formula(block, index, text));
                index += 1;
            } else if let Some(end) = closing_bracket(items, index) {
                let inner =
                    Setting { can_break: false, can_return: false, depth: setting.depth + 1, ..setting };
                let contents = index + 1..end;
                nodes.push(self.construct(block, index, Form::Collect, |this| {
                    [this.sequence(block, contents, inner), vec![]]
                }));
                index = end;
            } else {
                self.item(block, index, setting, &mut nodes);
            }
            if setting.is_outermost
                && index > first
                && let Some(origin) = block.origin()
                && let Some(Node { kind: Kind::Construct(construct), .. }) = nodes.last_mut()
            {
                construct.phrase = Some(origin.span(first).through(&origin.span(index)));
            }
            index += 1;
        }
        nodes
    }

    fn item(&mut self, block: &List, index: usize, setting: Setting, nodes: &mut Vec<Node>) {
        let item = &block.items()[index];
        let kind = match (item, token(item)) {
            (Value::List(inner), _) => self.pushed_block(inner).map(|capture| match capture {
                None => Kind::Push(item.clone()),
                Some(capture) => {
                    for name in capture.names() {
                        nodes.push(self.hidden_node(block, index, read_local(&self.scope[name])));
                    }
                    Kind::Close(Rc::new(capture))
                }
            }),
            (_, Some(token)) => self.token(token, setting),
            (_, None) => Ok(Kind::Push(item.clone())),
        };
        nodes.push(self.checked_node(block, index, kind));
    }

    fn pushed_block(&mut self, block: &Rc<List>) -> Result<Option<Capture>> {
        if self.scope.is_empty() {
            return Ok(None);
        }
        let mut admit = |length, depth| admit(&mut self.work, self.limits, length, depth);
        Capture::find(block, &|name| self.scope.contains_key(name), self.limits, &mut admit)
    }

    fn token(&mut self, token: Token<'_>, setting: Setting) -> Result<Kind> {
        let misplaced = |predicate: &str| Error::of_word(ErrorKind::Syntax, predicate);
        Ok(match token {
            Token::Quote(name) => Kind::Push(Value::symbol(name)),
            Token::Name(name) => match self.scope.get(name) {
                Some(local) => read_local(local),
                None => Kind::Name { name: name.into(), is_outermost: setting.is_outermost },
            },
            Token::Assign(name) => match self.scope.get(name) {
                Some(&Local::Slot(slot)) => Kind::Store { slots: slot..slot + 1, needs: 1 },
                // No block that assigns a captured local ever becomes a closure.
                _ => check_can_be_hidden(name).map(|()| Kind::SetGlobal(name.into()))?,
            },
            Token::Bind(names) => {
                names.split_whitespace().try_for_each(check_can_be_hidden)?;
                let slots = self.take_slots(names.split_whitespace().count() as u32);
                names
                    .split_whitespace()
                    .zip(slots.clone())
                    .for_each(|(name, slot)| self.declare(name, Local::Slot(slot)));
                Kind::Store { needs: slots.len(), slots }
            }
            Token::Effect { .. } => {
                return Err(misplaced("declares an effect, so it must stand first in its block"));
            }
            Token::Open => return Err(misplaced("is never closed")),
            Token::Close => return Err(misplaced("has no `[` before it")),
        })
    }

    /// Adds the control word at `index`, the last `written` of whose pieces of code stand right before it.
    fn control(
        &mut self,
        control: Control,
        block: &List,
        index: usize,
        written: usize,
        setting: Setting,
        nodes: &mut Vec<Node>,
    ) {
        let form = match control {
            Control::Break | Control::Return => {
                return nodes.push(self.checked_node(block, index, jump(control, setting)));
            }
            Control::Exec if written == 0 => return nodes.push(self.node(block, index, Kind::Exec)),
            Control::Exec => Form::Block(None),
            Control::If | Control::When | Control::Unless => Form::If,
            Control::While => Form::While,
            Control::Times => Form::Loop(Loop::Times),
            Control::For => Form::Loop(Loop::For),
            Control::Each => Form::Loop(Loop::Each),
            Control::Map => Form::Loop(Loop::Map),
            Control::Filter => Form::Loop(Loop::Filter),
            Control::Fold => Form::Loop(Loop::Fold),
            Control::Dip => Form::Dip,
            Control::Keep => Form::Keep,
            Control::Try => Form::Try,
        };
        let (can_break, can_return) = match form {
            Form::If => (setting.can_break, setting.can_return),
            Form::While | Form::Loop(Loop::Times | Loop::For | Loop::Each) => (true, setting.can_return),
            _ => (false, false),
        };
        let inner = Setting { can_break, can_return, is_outermost: false, depth: setting.depth + 1 };
        let (values, pieces) = control.operands();
        let computed = self.take_slots((pieces - written) as u32);
        if !computed.is_empty() {
            nodes.push(self.hidden_node(
                block,
                index,
                Kind::Store { slots: computed.clone(), needs: values + computed.len() },
            ));
        }
        let mut pieces =
            computed.clone().map(Arm::Computed).chain((index - written..index).map(Arm::Written));
        nodes.push(self.construct(block, index, form, |this| {
            let mut arms = [(); 2]
                .map(|()| pieces.next().map(|arm| this.arm(block, index, &arm, inner)).unwrap_or_default());
            if control == Control::Unless {
                arms.reverse();
            }
            arms
        }));
        self.next_slot = computed.start;
    }

    fn arm(&mut self, block: &List, word: usize, arm: &Arm, setting: Setting) -> Vec<Node> {
        let index = match *arm {
            Arm::Written(index) => index,
            Arm::Computed(slot) => {
                return [read_local(&Local::Slot(slot)), Kind::Exec]
                    .map(|kind| self.hidden_node(block, word, kind))
                    .into();
            }
        };
        let item = &block.items()[index];
        let kind = match (item, token(item)) {
            (Value::List(inner), _) => return self.block_in_place(inner, setting),
            (_, Some(Token::Quote(name))) if is_plain_name(name) => Kind::name(name),
            (_, Some(Token::Quote(name))) => {
                return [Kind::Push(Value::symbol(name)), Kind::Exec]
                    .map(|kind| self.node(block, index, kind))
                    .into();
            }
            _ => Kind::Push(item.clone()),
        };
        let node = self.node(block, index, kind);
        if let Kind::Name { name, .. } = &node.kind {
            self.respell(node.id, Value::symbol(name));
        }
        vec![node]
    }

    fn block_in_place(&mut self, block: &List, setting: Setting) -> Vec<Node> {
        let (names_before, slots_before) = (self.shadowed.len(), self.next_slot);
        let end = block.items().len();
        let nodes = match self.declaration(block) {
            None => self.sequence(block, 0..end, setting),
            declared => vec![self.construct(block, 0, Form::Block(declared), |this| {
                [this.sequence(block, 1..end, setting), vec![]]
            })],
        };
        for (name, outer) in self.shadowed.drain(names_before..).rev() {
            match outer {
                Some(outer) => self.scope.insert(name, outer),
                None => self.scope.remove(&name),
            };
        }
        self.next_slot = slots_before;
        nodes
    }

    pub(super) fn construct(
        &mut self,
        block: &List,
        index: usize,
        form: Form,
        arms: impl FnOnce(&mut Builder) -> [Vec<Node>; 2],
    ) -> Node {
        let id = self.number(block, index);
        let state = self.take_slots(form.state_size());
        let arms = arms(self);
        // Locals bound inside `[ … ]` outlast it, and so keep the slots beneath theirs taken.
        if self.next_slot == state.end {
            self.next_slot = state.start;
        }
        let writes =
            arms.iter().flatten().fold(SlotSet::of(state.clone()), |writes, node| match &node.kind {
                Kind::Store { slots, .. } => writes | SlotSet::of(slots.clone()),
                Kind::Construct(inner) => writes | inner.writes,
                _ => writes,
            });
        let end = self.tree.node_count() as NodeId;
        let construct = Construct {
            form,
            arms,
            guard: Guard::default(),
            state: state.start,
            end,
            writes,
            dying: SlotSet::EMPTY,
            phrase: None,
        };
        Node { id, kind: Kind::Construct(Box::new(construct)) }
    }

    /// Two readings of the tokens that end at `index`, and what decides between them.
    pub(super) fn guarded(
        &mut self,
        block: &List,
        index: usize,
        build: impl FnOnce(&mut Builder) -> (Guard, [Vec<Node>; 2]),
    ) -> Node {
        let mut guard = Guard::default();
        let mut node = self.construct(block, index, Form::Guarded, |this| {
            let arms;
            (guard, arms) = build(this);
            arms
        });
        self.hide(node.id);
        if let Kind::Construct(construct) = &mut node.kind {
            construct.guard = guard;
        }
        node
    }

    pub(super) fn limits(&self) -> Limits {
        self.limits
    }

    /// What pushes the local of this name, if one is in sight.
    pub(super) fn local(&self, name: &str) -> Option<Kind> {
        self.scope.get(name).map(read_local)
    }

    pub(super) fn relocate(&mut self, node: NodeId, span: Span) {
        self.tree.tokens[node as usize].span = Some(span);
    }

    pub(super) fn node(&mut self, block: &List, index: usize, kind: Kind) -> Node {
        Node { id: self.number(block, index), kind }
    }

    pub(super) fn checked_node(&mut self, block: &List, index: usize, kind: Result<Kind>) -> Node {
        let id = self.number(block, index);
        let kind = kind.unwrap_or_else(|error| {
            self.tree.mistakes.push(self.tree.blame(id, error));
            Kind::Mistake
        });
        Node { id, kind }
    }

    /// A node that is only part of the work of its token.
    pub(super) fn hidden_node(&mut self, block: &List, index: usize, kind: Kind) -> Node {
        let node = self.node(block, index, kind);
        self.hide(node.id);
        node
    }

    pub(super) fn hidden_word(&mut self, block: &List, index: usize, name: &str) -> Node {
        self.hidden_node(block, index, Kind::name(name))
    }

    pub(super) fn hide(&mut self, node: NodeId) {
        self.tree.tokens[node as usize].is_step = false;
    }

    /// Makes a quoted word that is run in place stand for the word itself.
    pub(super) fn respell(&mut self, node: NodeId, word: Value) {
        self.tree.tokens[node as usize].token = word;
    }

    fn number(&mut self, block: &List, index: usize) -> NodeId {
        let (token, span) = (block.items()[index].clone(), block.origin().map(|origin| origin.span(index)));
        self.tree.tokens.push(Written { token, span, is_step: true });
        self.tree.node_count() as NodeId - 1
    }

    fn take_slots(&mut self, count: u32) -> Range<Slot> {
        self.next_slot += count;
        self.tree.slots = self.tree.slots.max(self.next_slot);
        self.next_slot - count..self.next_slot
    }

    fn declare(&mut self, name: &str, local: Local) {
        let name: Rc<str> = name.into();
        self.tree.local_names.push(Rc::clone(&name));
        self.shadowed.push((Rc::clone(&name), self.scope.insert(name, local)));
    }
}

fn token(item: &Value) -> Option<Token<'_>> {
    item.as_symbol().map(Token::of)
}

fn is_plain_name(name: &str) -> bool {
    matches!(Token::of(name), Token::Name(_)) && lookup::control(name).is_none()
}

fn read_local(local: &Local) -> Kind {
    match local {
        Local::Slot(slot) => Kind::Local { slot: *slot, is_last_use: false },
        Local::Constant(value) => Kind::Push(value.clone()),
    }
}

/// The control word that these items start with, after as many of its pieces of code as are written out.
fn control_ahead(items: &[Value]) -> Option<(Control, usize)> {
    let is_written = |item: &&Value| match item {
        Value::List(block) => block.origin().is_some(),
        _ => matches!(token(item), None | Some(Token::Quote(_))),
    };
    let written = items.iter().take(2).take_while(is_written).count();
    let control = lookup::control(items.get(written)?.as_symbol()?)?;
    (written <= control.operands().1).then_some((control, written))
}

/// The index of the `]` that matches the item at `open`, if that is a `[`.
fn closing_bracket(items: &[Value], open: usize) -> Option<usize> {
    let mut depth = 0_usize;
    for (index, item) in items.iter().enumerate().skip(open) {
        match token(item) {
            Some(Token::Open) => depth += 1,
            _ if depth == 0 => return None,
            Some(Token::Close) if depth == 1 => return Some(index),
            Some(Token::Close) => depth -= 1,
            _ => {}
        }
    }
    None
}

fn jump(control: Control, setting: Setting) -> Result<Kind> {
    let (predicate, help) = match control {
        Control::Break if setting.can_break => return Ok(Kind::Break),
        Control::Break => (
            "has no loop to leave here",
            "write it in the block of `times`, `for`, `while` or `each`, with only `if`, `when` and `unless` between",
        ),
        _ if setting.can_return => return Ok(Kind::Return),
        _ => (
            "cannot leave the word from here",
            "only `if`, `when`, `unless`, `times`, `for`, `while` and `each` may stand between it and the word",
        ),
    };
    Err(Error::of_word(ErrorKind::Syntax, predicate).with_help(help))
}

/// Holds code that was built at run time to the limits that the reader sets for text.
fn admit(work: &mut usize, limits: Limits, length: usize, depth: usize) -> Result<()> {
    if depth > limits.nesting {
        return Err(Error::new(ErrorKind::Limit, format!("blocks nest more than {} deep", limits.nesting)));
    }
    *work = work.saturating_add(length);
    if work.saturating_mul(Tree::NODE_SIZE) > limits.memory {
        return Err(Error::new(ErrorKind::Memory, "out of memory: this block is too large to run"));
    }
    Ok(())
}
