"""Solr is told how long a request may still take, and half an answer is never shown."""

import pytest

import werkschau
from indexer.criteria.deadline import Deadline, OutOfTimeError
from indexer.engines.solr.client import SolrClient
from tests.needs import ROOT


def test_solr_gets_the_time_left_and_says_when_it_ran_out(tmp_path, solr_options, monkeypatch):
    werkschau.index_files(tmp_path, [ROOT / "sample_data"], workers=1, **solr_options)
    sent, changes, ask = [], {}, SolrClient.ask

    def asked(client, path, parameters, patience):
        sent.append(parameters)
        return ask(client, path, {**parameters, **changes}, patience)

    monkeypatch.setattr(SolrClient, "ask", asked)
    with werkschau.open_catalog(tmp_path) as catalog:
        unlimited = catalog.search("amerika")
        assert not any("timeAllowed" in parameters for parameters in sent)
        sent.clear()
        monkeypatch.setattr(Deadline, "seconds_left", 9.5)
        assert Deadline(0).run(lambda: catalog.search("amerika")) == unlimited
        assert {parameters["timeAllowed"] for parameters in sent} == {9500}
        # This limit stops Solr as its clock would, but whatever the machine's speed.
        changes["maxHitsAllowed"] = 1
        with pytest.raises(OutOfTimeError):
            Deadline(0).run(lambda: catalog.search("amerika"))
