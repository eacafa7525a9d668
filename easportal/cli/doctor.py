import click

from easportal.cli.install import on_install


@click.command()
@on_install
def doctor() -> None:
    """Check the clock, database, voice, PDFs, certificate, IPAWS, mail, broker, workers and Django's own checks."""
    from easportal.doctor import Grade, examine

    failed = []
    for result in examine():
        click.echo(f"{result.grade:8} {result.name}: {result.words}")
        failed += [result.name] if result.grade is Grade.FAILED else []
    if failed:
        raise click.ClickException(f"Put right: {', '.join(failed)}.")


COMMANDS = [doctor]
