"""The connection over a pier: deck bars in tension, and steel in compression. `connection` puts them together."""
