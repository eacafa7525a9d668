"""An official's own paging: their shift, and a test."""

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render

from alerts.officials import pagers, sessions
from alerts.relay.models import Delivery


def own(request: HttpRequest) -> HttpResponse:
    official = sessions.acting(request)
    if request.POST.get("action") == "test":
        pagers.send_test(official)
        messages.success(request, "A test is on its way.")
        return redirect("paging:own")
    if "hours" in request.POST:
        pagers.set_shift(official, official, request.POST["hours"])
        return redirect("paging:own")
    test = pagers.last_test(official)
    context = {
        "pagers": official.pagers.select_related("service"),
        "shifts": pagers.SHIFT_HOURS,
        "test": test,
        "deliveries": Delivery.objects.filter(letter=test).select_related("pager__service") if test else [],
    }
    return render(request, "paging/own.html", context)
