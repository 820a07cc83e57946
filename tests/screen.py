"""Driving the app by keys, and reading its screen."""

import html
import re
from contextlib import asynccontextmanager

from textual.events import Paste

from tutor.support.settings import Settings
from tutor.tui.app import TutorApp
from tutor.tui.screens.waiting import WaitingScreen


class Driver:
    def __init__(self, pilot):
        self.pilot, self.app = pilot, pilot.app

    async def press(self, keys):
        for key in keys.split():
            await self.pilot.press(key)
            await self.settle()

    async def type(self, text):
        await self.pilot.press(*text)

    async def paste(self, text):
        self.app.post_message(Paste(text))
        await self.settle()

    async def settle(self):
        await self.pilot.pause()
        while isinstance(self.app.screen, WaitingScreen):
            await self.pilot.pause(0.02)

    @property
    def session(self):
        return self.app.screen.session

    @property
    def text(self):
        """What is on the screen, with runs of spaces closed up."""
        svg = self.app.export_screenshot(simplify=True)
        pieces = re.findall(
            r'<text[^>]* x="([\d.]+)" y="([\d.]+)" textLength="([\d.]+)"[^>]*>(.*?)</text>',
            svg,
            re.S,
        )
        text, end = "", None
        for x, y, length, piece in pieces:
            text += ("" if end == (round(float(x)), y) else " ") + html.unescape(piece)
            end = (round(float(x) + float(length)), y)
        # Wrapped sentences run on across the borders and the bars of notes.
        return " ".join(re.sub(r"│\s*│\s*▌?|▌", " ", text).split())


@asynccontextmanager
async def running(session=None, size=(80, 24), options=None, newcomer=False):
    """Run the app. Only a newcomer is asked about their book."""
    if not newcomer:
        Settings(print).note_book_asked()
    async with TutorApp(options, session).run_test(size=size, notifications=True) as pilot:
        driver = Driver(pilot)
        await driver.settle()
        yield driver
