import click

from easportal.cli.install import on_install


@click.group()
def ipaws() -> None:
    """Work with IPAWS-OPEN."""


@ipaws.command()
@click.option("--lab", is_flag=True, help="Check the connection to the IPAWS Lab instead.")
@on_install
def check(lab: bool) -> None:
    """Prove the address, the logon and the certificate, and hold FEMA's profile against the plan. No alert is sent."""
    from alerts.activation import permissions
    from alerts.cap.ipaws import IpawsError
    from alerts.relay.channels.ipaws import client, lab_client
    from alerts.relay.ipaws import profiles

    try:
        (lab_client if lab else client)().check()
        click.echo(f"{'The IPAWS Lab' if lab else 'IPAWS'} answered, and accepted the logon and the certificate.")
        if lab:
            return
        missing = permissions.missing_for_the_plan(profiles.ask())
    except IpawsError as error:
        raise click.ClickException(str(error)) from None
    if missing:
        raise click.ClickException("\n  ".join(["The plan can send what FEMA's profile does not allow:", *missing]))
    click.echo("FEMA's profile allows every event and area of the plan.")


COMMANDS = [ipaws]
