package dev.weir.web;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import dev.weir.model.InvalidInputException;
import dev.weir.model.Link;
import dev.weir.web.edit.Edit;
import dev.weir.web.edit.EditRequest;
import dev.weir.web.edit.NewestRecords;
import dev.weir.web.edit.Proposal;
import dev.weir.web.live.SolvedEpoch;
import dev.weir.web.live.SourceNote;
import dev.weir.web.view.EditPreview;
import java.io.IOException;
import java.util.List;

/** Answers a request to check, preview or make an edit. */
final class Edits {
  private final Dashboard.Job job;
  private final SolvedEpoch scene;
  private final JsonNode body;

  /**
   * What the server understood.
   *
   * @param confirm whether the page should ask before it sends the edit
   * @param warning why, if the preview may not show it
   */
  record Checked(String words, boolean confirm, String warning) {}

  record Previewed(
      String words,
      String warning,
      String headline,
      List<SourceNote> losers,
      List<String> totals) {}

  /**
   * What was written.
   *
   * @param changes whether any record differs from the one before
   */
  record Written(String words, boolean changes, Edit undo) {}

  Edits(Dashboard.Job job, SolvedEpoch scene, JsonNode body) {
    this.job = job;
    this.scene = scene;
    this.body = body;
  }

  Checked check() {
    return check(propose(request()));
  }

  private Checked check(Proposal proposal) {
    return new Checked(
        proposal.words(),
        proposal.raisesMuch() || (proposal.mayHurt() && !job.practice()),
        proposal.raisesMuch() ? "That is more than twice as much as it has had." : "");
  }

  Previewed preview() {
    Proposal proposal = propose(body.has("id") ? capacityRequest() : request());
    EditPreview preview = EditPreview.of(scene.situation(), proposal);
    return new Previewed(
        proposal.words(),
        check(proposal).warning(),
        preview.headline(),
        preview.losers(),
        preview.totals());
  }

  Written write() {
    Proposal proposal = write(request());
    Edit undo = proposal.edit().reversed();
    return new Written(proposal.words(), !undo.equals(proposal.edit()), undo);
  }

  private Proposal write(EditRequest request) {
    Proposal proposal = propose(request);
    try {
      proposal.edit().write(job.connection());
    } catch (IOException e) {
      throw new Refusal(Refusal.UNAVAILABLE, String.valueOf(e.getMessage()));
    }
    return proposal;
  }

  /** Gives a link the capacity in the body, and returns the link. */
  Link setCapacity() {
    return write(capacityRequest()).links().get(0);
  }

  private Proposal propose(EditRequest request) {
    try {
      return new Proposal(request, NewestRecords.read(job.connection(), scene, request));
    } catch (IOException e) {
      throw new Refusal(Refusal.UNAVAILABLE, String.valueOf(e.getMessage()));
    }
  }

  private EditRequest request() {
    try {
      if (body.isObject()) {
        return Exchange.JSON.treeToValue(body, EditRequest.class);
      }
    } catch (JsonProcessingException e) {
      if (e.getCause() instanceof InvalidInputException refused) {
        throw refused;
      }
    }
    throw new InvalidInputException("the body is not an edit");
  }

  private EditRequest capacityRequest() {
    if (body.size() != 2 || !body.path("id").isTextual() || !body.path("capacity").isNumber()) {
      throw new InvalidInputException("the body must be an object with an id and a capacity");
    }
    return EditRequest.ofCapacity(
        scene.situation().settings().unit(),
        body.path("id").asText(),
        Double.toString(body.path("capacity").asDouble()));
  }
}
