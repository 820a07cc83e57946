"""Practice on a session: which task is open, what came of the last answer, and the hints."""

from collections.abc import Callable
from dataclasses import dataclass, field, replace

from tutor.diagnosis.choices import Claim
from tutor.diagnosis.mistakes import Judgement
from tutor.document.blocks import Block, Note
from tutor.engine.events import Choice, Infeasible, Optimal, Pivot
from tutor.engine.run import Run
from tutor.engine.solve import Watcher
from tutor.lesson.model import Question
from tutor.notation.grid import Grid
from tutor.notation.marks import Marks
from tutor.notation.wording import Wording
from tutor.practice.computing import TypeRow
from tutor.practice.dual_pivoting import ChooseLeaving
from tutor.practice.entry import AnswerFields
from tutor.practice.pivoting import ChooseColumn, ChooseRow, TypeTheta
from tutor.practice.questions import asking
from tutor.practice.record import PracticeRecord, RecordedMistake
from tutor.practice.task import Move, Outcome, PivotContext, Task
from tutor.readers.text.written_number import WrittenNumber
from tutor.session.branches import with_move, with_wrong_pivot
from tutor.session.session import Session
from tutor.steps.position import Position, landing, pivots_made, steps_of
from tutor.steps.scene import Scene, tableau_at
from tutor.support.errors import InputError
from tutor.support.options import Mode, NotationName

FIRST_TASKS: dict[str, Callable[[PivotContext], Task]] = {
    "primal": ChooseColumn,
    "dual": ChooseLeaving,
}
"""The question that opens a pivot of each kind."""
_HINT_TITLES = ("The idea", "Where to look", "The answer")


@dataclass
class Turn:
    """The task at one position, the answer so far, and the feedback and hints given."""

    run: Run
    position: Position
    task: Task | None = None
    entry: AnswerFields = field(default_factory=lambda: AnswerFields(0, False))
    feedback: Judgement | None = None
    trial: Move | None = None
    hints: int = 0


class Coach:
    def __init__(
        self,
        session: Session,
        mode: Mode = "watch",
        on_mistake: Callable[[str], object] | None = None,
    ) -> None:
        self.session = session
        self.mode = mode
        self.record = PracticeRecord()
        self._on_mistake = on_mistake
        self._turn: Turn | None = None
        self._before_trial: Turn | None = None
        """The turn to come back to, while a wrong pivot is being tried."""
        self._answered: list[object] = []
        """Verdicts and questions that have been answered, and are not asked again."""

    @property
    def words(self) -> Wording:
        """The wording for tasks. They use the full tableau, even in the revised notation."""
        session = self.session
        return session.words.in_full().at(tableau_at(session.run, session.position))

    @property
    def turn(self) -> Turn:
        """The turn at the session's position. Moving to another position starts a new one."""
        session, turn = self.session, self._turn
        if turn is None or (turn.run, turn.position) != (session.run, session.position):
            if session.position.event == 0:
                self._answered.clear()
            turn = self._begin(self._task_due(), None)
        return turn

    @property
    def is_trying(self) -> bool:
        return self._before_trial is not None and self.session.position.step == "damage"

    @property
    def has_finished(self) -> bool:
        """Whether the verdict is on show. In practice, the learner must have had a part in it."""
        run, (index, key) = self.session.run, self.session.position
        status = run.verdict.status if run.verdict else ""
        over = index == len(run.events) - 1 and key == "verdict" and self.turn.task is None
        return (
            over
            and status not in ("abandoned", "limit")
            and (self.mode == "watch" or self.record.answers > 0)
        )

    @property
    def safe_position(self) -> Position:
        """The position, or the start of the pivot if its new tableau is still being typed."""
        run, position = self.session.run, self.session.position
        typing = isinstance(self.turn.task, TypeRow)
        return Position(position.event, steps_of(run, position.event)[0]) if typing else position

    def set_mode(self, mode: Mode) -> None:
        """Change the mode. An open task stays open; a half-watched pivot is asked afresh."""
        keeps_task = mode != "watch" and self.turn.task is not None
        self.mode = mode
        if keeps_task:
            return
        self._turn, self._answered = None, []
        run, (index, key) = self.session.run, self.session.position
        if mode != "watch" and key in ("enter", "ratio", "leave"):
            self.session.position = Position(index, steps_of(run, index)[0])

    def show_as(self, notation: NotationName) -> None:
        """Change the notation. What was typed is kept, unless other numbers are now wanted."""

        def wanted() -> object:
            task, words = self.turn.task, self.words
            is_objective = isinstance(task, TypeRow) and task.row == "objective"
            signs = [words.signs.factor(is_objective, is_rhs) for is_rhs in (False, True)]
            return task and (task.fields(words), task.choices(words), signs)

        before = wanted()
        self.session.show_as(notation)
        turn = self.turn
        turn.feedback, turn.trial = None, None
        if wanted() != before:
            self._begin(turn.task, None)

    def remind(self, message: str) -> None:
        self.turn.feedback, self.turn.hints = Judgement(False, message), 0

    def scene(self) -> Scene:
        turn = self.turn
        shown = self.session.scene(words=self.words if turn.task else None)
        feedback = [_note(turn.feedback)] if turn.feedback else []
        if turn.task is None or not isinstance(shown.board, Grid):
            return replace(shown, blocks=[*feedback, *shown.blocks])
        words, entry = self.words, turn.entry
        board = turn.task.board(replace(shown.board, marks=Marks()), entry.cursor, entry.texts)
        prompt = turn.task.prompt(words)
        if entry.texts and not board.marks.written:
            prompt.append(entry.written(turn.task.fields(words)))
        hint: list[Block] = []
        if turn.hints:
            hint = [
                Note(f"{_HINT_TITLES[turn.hints - 1]}: {turn.task.hints(words)[turn.hints - 1]}")
            ]
        accepted = turn.feedback is not None and turn.feedback.accepted
        blocks = [*feedback, *prompt, *hint] if accepted else [*prompt, *(hint or feedback)]
        return Scene(board, shown.earlier, blocks)

    def hint(self) -> None:
        turn = self.turn
        if turn.task and turn.hints < len(_HINT_TITLES):
            turn.hints += 1
            self.record.hints += 1

    def skip(self) -> None:
        """Let the tutor answer: one row, or else the whole step."""
        task = self.turn.task
        if isinstance(task, TypeRow) and task.following:
            self._begin(task.following, None)
            return
        self._note_answered()
        run, (index, key) = self.session.run, self.session.position
        if isinstance(run.events[index], Choice) and key == steps_of(run, index)[0]:
            self.session.position = landing(run, index)
        self._begin(None, None)

    def submit(self, watch: Watcher | None = None) -> None:
        """Answer with the choice under the cursor, or with what has been typed."""
        turn, words = self.turn, self.words
        if turn.task is None:
            return
        if choices := turn.task.choices(words):
            self._conclude(turn.task.pick(words, choices[turn.entry.cursor]), watch)
        elif turn.entry.texts and (numbers := self._numbers(turn)):
            self._conclude(turn.task.check(words, numbers), watch)

    def claim(self, claim: Claim, watch: Watcher | None = None) -> None:
        task = self.turn.task
        if task and claim in task.claims:
            self._conclude(task.claim(self.words, claim), watch)

    def try_it(self) -> None:
        """Carry out the wrong pivot on a branch."""
        turn = self.turn
        if turn.trial and turn.trial.row is not None and turn.trial.column is not None:
            self._before_trial = turn
            self.session.follow(
                with_wrong_pivot(turn.run, turn.position.event, turn.trial.column, turn.trial.row)
            )

    def come_back(self) -> None:
        if self._before_trial:
            self.session.run, self.session.position = (
                self._before_trial.run,
                self._before_trial.position,
            )
            self._turn, self._before_trial = self._before_trial, None

    def _task_due(self) -> Task | None:
        if self.mode == "watch":
            return None
        run, (index, key) = self.session.run, self.session.position
        event = run.events[index]
        choosing = isinstance(event, Choice | Optimal | Infeasible)
        if choosing and key == steps_of(run, index)[0] and event not in self._answered:
            context = PivotContext(run.before(index), run.rule_at(index), run.fork(index).lex_basis)
            return FIRST_TASKS[run.form.method.pivots](context)
        question = self._question_due()
        return asking(question) if question else None

    def _question_due(self) -> Question | None:
        due = self.session.replay.questions_at(self.session.run, self.session.position)
        return next((question for question in due if question not in self._answered), None)

    def _note_answered(self) -> None:
        event = self.session.run.events[self.session.position.event]
        verdict = type(event) in (Optimal, Infeasible) and event not in self._answered
        if verdict and self.session.position.step == "verdict":
            self._answered.append(event)
        elif question := self._question_due():
            self._answered.append(question)

    def _begin(self, task: Task | None, feedback: Judgement | None) -> Turn:
        self._turn = Turn(self.session.run, self.session.position, task, feedback=feedback)
        if task:
            fields = task.fields(self.words)
            self._turn.entry = AnswerFields(len(fields or task.choices(self.words)), bool(fields))
        return self._turn

    def _numbers(self, turn: Turn) -> list[WrittenNumber]:
        """Return the typed numbers, or none if a field is blank or cannot be read."""
        numbers = []
        for place, text in enumerate(turn.entry.texts):
            try:
                numbers.append(WrittenNumber.read(text))
            except InputError:
                turn.entry.go(place)
                turn.feedback = (
                    Judgement(False, f"{text} is not a number like −5/4.") if text else None
                )
                turn.hints = 0
                return []
        return numbers

    def _conclude(self, outcome: Outcome, watch: Watcher | None) -> None:
        turn, judgement = self.turn, outcome.judgement
        branch = None
        if judgement.accepted and outcome.move:
            branch = with_move(
                turn.run, turn.position.event, outcome.move.column, outcome.move.row, watch
            )
        self._log(judgement)
        if not judgement.accepted:
            turn.feedback, turn.trial, turn.hints = judgement, outcome.move, 0
            turn.entry.go(turn.entry.cursor if outcome.field is None else outcome.field)
        elif branch:
            self.session.follow(branch)
            if outcome.move == Move(None, None):
                self._note_answered()
            self._begin(self._rows_to_type(), judgement)
        elif isinstance(outcome.then, TypeTheta) and self.mode == "choose":
            self._begin(ChooseRow(outcome.then.context, outcome.then.column), judgement)
        elif outcome.then:
            self._begin(outcome.then, judgement)
        else:
            if isinstance(turn.task, TypeRow):
                self.session.step(1)
            else:
                self._note_answered()
            self._begin(self._task_due(), judgement)

    def _rows_to_type(self) -> Task | None:
        run, index = self.session.run, self.session.position.event
        event = run.events[index]
        if self.mode == "compute" and isinstance(event, Pivot):
            return TypeRow(run.before(index), run.after(index), event)
        return None

    def _log(self, judgement: Judgement) -> None:
        if judgement.accepted:
            self.record.answers += 1
        number = pivots_made(self.session.run, self.session.position)
        mistake = RecordedMistake(
            f"{self.words.notation.tableau_word.capitalize()} {number}",
            judgement.kind,
            judgement.message,
        )
        if judgement.kind and mistake not in self.record.mistakes:
            self.record.mistakes.append(mistake)
            if self._on_mistake:
                self._on_mistake(judgement.kind)


def _note(judgement: Judgement) -> Note:
    if judgement.accepted:
        return Note(f"✓ {judgement.message}", "right")
    return Note(f"✗ {judgement.message}", "wrong") if judgement.kind else Note(judgement.message)
