"""The API's OpenAPI description, and the page that sets it out for people."""
