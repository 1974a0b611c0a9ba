"""Starts Red against a local Discord. Its arguments are those of `redbot`."""
import os

import discord
import yarl
from redbot import __main__ as redbot
from redbot.core import _events

api = os.environ["DISCORD_API_URL"]
discord.http.Route.BASE = f"{api}/v10"
discord.gateway.DiscordWebSocket.DEFAULT_GATEWAY = yarl.URL(api).with_scheme("ws").with_path("/")


async def skip_version_check():
    """Red would ask PyPI for its latest version once it is connected."""
    print("Ready as Red", flush=True)
    return None, None


_events.fetch_latest_red_version_info = skip_version_check
redbot.main()
