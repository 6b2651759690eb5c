"""Counts and times each request by its route's pattern, which has nothing that a reader typed."""

from time import perf_counter

from starlette.types import ASGIApp, Message, Receive, Scope, Send

from webapp.usage.tally import Tally


class CountingMiddleware:
    def __init__(self, app: ASGIApp, tally: Tally) -> None:
        self._app = app
        self._tally = tally

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] != "http" or not scope["werkschau.theme"].settings.monitoring.metrics:
            await self._app(scope, receive, send)
            return
        status, start, outer = 500, perf_counter(), scope.get("route")

        async def send_and_note(message: Message) -> None:
            nonlocal status
            status = message.get("status", status)
            await send(message)

        try:
            await self._app(scope, receive, send_and_note)
        finally:
            # In a mounted site, a path that has no route keeps that of the mount.
            route = "other" if scope.get("route") is outer else scope["route"].path_format
            self._tally.count_request(route, status, perf_counter() - start)
            if reason := scope.get("werkschau.overload"):
                self._tally.count("overloads", reason)
            calls = scope["app"].state.systems.calls
            self._tally.catch_up({("availability_calls", *key): n for key, n in calls.items()})
